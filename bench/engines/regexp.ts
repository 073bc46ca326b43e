// RegExp, and re2, which has the same interface.
import { peerPatterns } from "../lib/workload.ts";
import {
  eachLine,
  groupsLength,
  only,
  requirePeer,
  skippingLines,
  sumOver,
  type Task,
  throughLineEnd,
  type Way,
} from "./way.ts";

type Compile = (source: string, flags: string) => RegExp;

export interface RE2Class {
  new (source: string, flags: string): RegExp;
  Set: new (sources: string[], flags: string) => { match(text: string): number[] };
}

export function regExpEngine(task: Task): Way[] {
  // The u flag slows RegExp down, so only patterns that need it get it.
  return ways(task, (source, flags) => new RegExp(source, source.includes("\\p{") ? `${flags}u` : flags));
}

/** re2 keeps the UTF-8 form of the last string it saw, so on a whole text it is spared the conversion. */
export function re2Engine(task: Task): Way[] {
  const RE2 = requirePeer<RE2Class>("re2");
  const { workload, items } = task;
  if (workload.model !== "set-each") return ways(task, (source, flags) => new RE2(source, `${flags}u`));
  const set = new RE2.Set(peerPatterns(workload), workload.ignoreCase ? "iu" : "u");
  return only(() => sumOver(items, (item) => set.match(item).length));
}

function ways({ workload, text, items }: Task, compile: Compile): Way[] {
  const sources = peerPatterns(workload);
  const [source] = sources;
  const flags = workload.ignoreCase ? "i" : "";
  const plain = compile(source, flags);
  const global = compile(source, `${flags}g`);

  const execLoop = (subject: string, value: (match: RegExpExecArray) => number): number => {
    let total = 0;
    for (let match = global.exec(subject); match !== null; match = global.exec(subject)) total += value(match);
    return total;
  };
  const countByMatch = (subject: string): number => subject.match(global)?.length ?? 0;
  const countByTest = (subject: string): number => {
    let count = 0;
    while (global.test(subject)) count++;
    return count;
  };

  switch (workload.model) {
    case "count":
      return [
        { name: "match", run: () => countByMatch(text) },
        { name: "test", run: () => countByTest(text) },
      ];
    case "count-each":
      return [
        { name: "match", run: () => sumOver(items, countByMatch) },
        { name: "test", run: () => sumOver(items, countByTest) },
      ];
    case "spans":
      return [
        { name: "match", run: () => sumOver(text.match(global) ?? [], (match) => match.length) },
        { name: "exec", run: () => execLoop(text, (match) => match[0].length) },
      ];
    case "groups":
      return only(() => execLoop(text, groupsLength));
    case "groups-each":
      return only(() => sumOver(items, (item) => execLoop(item, groupsLength)));
    case "replace":
      return only(() => text.replace(global, workload.replacement ?? "").length);
    case "lines": {
      const multiline = compile(source, `${flags}gm`);
      const wholeRest = compile(throughLineEnd(source), `${flags}gm`);
      return [
        eachLine(text, (line) => plain.test(line)),
        skippingLines(text, (from) => {
          multiline.lastIndex = from;
          return multiline.test(text) ? multiline.lastIndex : -1;
        }),
        { name: "through line ends", run: () => text.match(wholeRest)?.length ?? 0 },
      ];
    }
    case "test-each":
      return only(() => sumOver(items, (item) => (plain.test(item) ? 1 : 0)));
    case "exec-each":
      return only(() => sumOver(items, (item) => groupsLength(plain.exec(item))));
    case "set-each": {
      const all = sources.map((each) => compile(each, flags));
      return only(() => {
        let total = 0;
        for (const item of items) for (const each of all) if (each.test(item)) total++;
        return total;
      });
    }
  }
}
