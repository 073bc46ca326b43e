import { peerPatterns } from "../lib/workload.ts";
import { eachLine, groupsLength, only, requirePeer, skippingLines, sumOver, type Task, type Way } from "./way.ts";

interface Matcher {
  find(from?: number): boolean;
  start(group?: number): number;
  end(group?: number): number;
  groupCount(): number;
  replaceAll(replacement: string): string;
}

interface Module {
  RE2JS: {
    CASE_INSENSITIVE: number;
    MULTILINE: number;
    compile(
      source: string,
      flags: number,
    ): { matcher(text: string): Matcher; test(text: string): boolean; exec(text: string): string[] | null };
  };
  RE2Set: {
    UNANCHORED: number;
    new (anchor: number, flags: number): { add(source: string): void; compile(): void; match(text: string): number[] };
  };
}

function capturedLength(matcher: Matcher): number {
  let total = 0;
  for (let group = matcher.groupCount(); group > 0; group--) total += matcher.end(group) - matcher.start(group);
  return total;
}

export function re2jsEngine({ workload, text, items }: Task): Way[] {
  const { RE2JS, RE2Set } = requirePeer<Module>("re2js");
  const sources = peerPatterns(workload);
  const flags = workload.ignoreCase ? RE2JS.CASE_INSENSITIVE : 0;
  const regex = RE2JS.compile(sources[0], flags);

  const findLoop = (value: (matcher: Matcher) => number): Way[] =>
    only(() => {
      let total = 0;
      for (const matcher = regex.matcher(text); matcher.find(); ) total += value(matcher);
      return total;
    });

  switch (workload.model) {
    case "count":
      return findLoop(() => 1);
    case "spans":
      return findLoop((matcher) => matcher.end() - matcher.start());
    case "groups":
      return findLoop(capturedLength);
    case "replace":
      return only(() => regex.matcher(text).replaceAll(workload.replacement ?? "").length);
    case "lines": {
      const matcher = RE2JS.compile(sources[0], flags | RE2JS.MULTILINE).matcher(text);
      return [
        eachLine(text, (line) => regex.test(line)),
        skippingLines(text, (from) => (matcher.find(from) ? matcher.end() : -1)),
      ];
    }
    case "test-each":
      return only(() => sumOver(items, (item) => (regex.test(item) ? 1 : 0)));
    case "exec-each":
      return only(() => sumOver(items, (item) => groupsLength(regex.exec(item))));
    case "count-each":
    case "groups-each":
      throw new Error(`only RegExp is timed on ${workload.model}`);
    case "set-each": {
      const set = new RE2Set(RE2Set.UNANCHORED, flags);
      for (const source of sources) set.add(source);
      set.compile();
      return only(() => sumOver(items, (item) => set.match(item).length));
    }
  }
}
