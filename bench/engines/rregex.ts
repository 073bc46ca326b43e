import { peerPatterns } from "../lib/workload.ts";
import { eachLine, only, requirePeer, sumOver, type Task, throughLineEnd, type Way } from "./way.ts";

interface Found {
  value: string;
}

/** `get` lists the whole match and the groups that took part. */
interface Captures {
  get: Found[];
}

interface Module {
  RRegex: new (
    source: string,
  ) => {
    isMatch(text: string): boolean;
    findAll(text: string): Found[];
    captures(text: string): Captures | undefined;
    capturesAll(text: string): Captures[];
    replaceAll(text: string, replacement: string): string;
  };
  RRegexSet: new (sources: string[]) => { matches(text: string): number[] };
}

function foundLength(found: Found | undefined): number {
  return found?.value.length ?? 0;
}

function capturedLength(captures: Captures | undefined): number {
  return captures ? sumOver(captures.get, foundLength) - foundLength(captures.get[0]) : 0;
}

export function rregexEngine({ workload, text, items }: Task): Way[] {
  const { RRegex, RRegexSet } = requirePeer<Module>("rregex");
  const sources = peerPatterns(workload).map((source) => (workload.ignoreCase ? `(?i)${source}` : source));
  const regex = new RRegex(sources[0]);

  switch (workload.model) {
    case "count":
      return only(() => regex.findAll(text).length);
    case "spans":
      return only(() => sumOver(regex.findAll(text), foundLength));
    case "groups":
      return only(() => sumOver(regex.capturesAll(text), capturedLength));
    case "replace": {
      // Rust reads "$1x" as the group named "1x".
      const replacement = (workload.replacement ?? "").replace(/\$([0-9])/g, (_, group) => `\${${group}}`);
      return only(() => regex.replaceAll(text, replacement).length);
    }
    case "lines": {
      // Each call copies the text in, so a loop that skips from line to line would be quadratic.
      const wholeRest = new RRegex(`(?mR)${throughLineEnd(sources[0])}`);
      return [
        eachLine(text, (line) => regex.isMatch(line)),
        { name: "through line ends", run: () => wholeRest.findAll(text).length },
      ];
    }
    case "test-each":
      return only(() => sumOver(items, (item) => (regex.isMatch(item) ? 1 : 0)));
    case "exec-each":
      return only(() => sumOver(items, (item) => capturedLength(regex.captures(item))));
    case "count-each":
    case "groups-each":
      throw new Error(`only RegExp is timed on ${workload.model}`);
    case "set-each": {
      const set = new RRegexSet(sources);
      return only(() => sumOver(items, (item) => set.matches(item).length));
    }
  }
}
