// Times one engine on one job over a rule set. No text is timed twice, as a service never sees one twice.
import type { RegexOptions } from "leftmost";
import type { RE2Class } from "../engines/regexp.ts";
import { groupsLength, requirePeer } from "../engines/way.ts";
import type { Rule, Spelling } from "../lib/rule-sets.ts";
import { elapsedMs } from "../lib/timing.ts";

export interface TimedRule {
  pattern: string;
  options: RegexOptions;
  flavour: Rule["flavour"];
  peer: Spelling;
}

export interface Input {
  job: "loop" | "set" | "cold";
  engine: "leftmost" | "RegExp" | "RE2.Set";
  rules: TimedRule[];
  texts: string[];
  warmUpMs: number;
}

export interface Outcome {
  ms: number;
  /** A sum over each rule's results, on which the engines must agree. */
  answer: number[];
}

type Found = ArrayLike<string | undefined> & { index: number };
type Compiled = { exec(text: string): Found | null };
/** Searches one text with every rule, and adds what it finds to the digests. */
type Step = (text: string, digests: Float64Array) => void;

const COLD_TEXTS = 20;

/** What the flavours share with RegExp: POSIX prefers the longest match, and Perl keeps groups through repeats. */
function digestOf(match: Found, flavour: Rule["flavour"]): number {
  if (flavour === "ere") return 1 + match.index;
  return 1 + match.index + (match[0] as string).length + (flavour === "js" ? groupsLength(match) : 0);
}

function loopStep(compiled: Compiled[], rules: TimedRule[]): Step {
  return (text, digests) => {
    for (let i = 0; i < compiled.length; i++) {
      const match = compiled[i].exec(text);
      if (match !== null) digests[i] += digestOf(match, rules[i].flavour);
    }
  };
}

function regExpOf({ peer }: TimedRule): RegExp {
  return new RegExp(peer.source, peer.flags);
}

function testStep(rules: TimedRule[], indices = [...rules.keys()]): Step {
  const compiled = indices.map((index) => regExpOf(rules[index]));
  return (text, digests) => {
    for (let i = 0; i < compiled.length; i++) if (compiled[i].test(text)) digests[indices[i]]++;
  };
}

/** RegExp runs the rules that RE2 refuses, as it would have to in a service. */
function re2SetStep(rules: TimedRule[]): Step {
  const RE2 = requirePeer<RE2Class>("re2");
  const sources = rules.map(({ peer }) => `(?${peer.flags.replace("u", "")}:${peer.source})`);
  const taken: number[] = [];
  const refused: number[] = [];
  for (const [index, source] of sources.entries()) {
    try {
      new RE2(source, "u");
      taken.push(index);
    } catch {
      refused.push(index);
    }
  }
  const set = new RE2.Set(
    taken.map((index) => sources[index]),
    "u",
  );
  const rest = testStep(rules, refused);
  return (text, digests) => {
    for (const member of set.match(text)) digests[taken[member]]++;
    rest(text, digests);
  };
}

/** Imports the engine, and returns the function that compiles the rules. */
async function compilerFor({ job, engine, rules }: Input): Promise<() => Step> {
  if (engine === "RE2.Set") return () => re2SetStep(rules);
  if (engine === "RegExp") return () => (job === "set" ? testStep(rules) : loopStep(rules.map(regExpOf), rules));
  const { Regex, RegexSet } = await import("leftmost");
  const compile = () => rules.map(({ pattern, options }) => new Regex(pattern, options));
  if (job !== "set") return () => loopStep(compile(), rules);
  return () => {
    const [{ options }] = rules;
    const areAlike = rules.every((rule) => JSON.stringify(rule.options) === JSON.stringify(options));
    const set = areAlike
      ? new RegexSet(
          rules.map(({ pattern }) => pattern),
          options,
        )
      : new RegexSet(compile());
    return (text, digests) => {
      for (const index of set.matches(text)) digests[index]++;
    };
  };
}

export default async function timeRules(input: Input): Promise<Outcome> {
  const { job, rules, texts } = input;
  const compile = await compilerFor(input);
  const digests = new Float64Array(rules.length);
  const pass = (step: Step, timed: string[]): void => {
    for (const text of timed) step(text, digests);
  };
  if (job === "cold") return { ms: elapsedMs(() => pass(compile(), texts.slice(0, COLD_TEXTS))), answer: [...digests] };

  const step = compile();
  const [even, odd] = [0, 1].map((parity) => texts.filter((_, i) => i % 2 === parity));
  const deadline = performance.now() + input.warmUpMs;
  for (let i = 0; performance.now() < deadline; i++) step(even[i % even.length], digests);
  digests.fill(0);
  return { ms: elapsedMs(() => pass(step, odd)), answer: [...digests] };
}
