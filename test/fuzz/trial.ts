// Holds a pattern or a set, in several engines, to what the model or a slower engine says.

import { LimitError, LinearRegExp, Regex, RegexError, RegexSet } from "../../src/index.ts";
import { compileWith, type Setup } from "../support/engines.ts";
import type { Random } from "../support/random.ts";
import { Model, oracleOf } from "./model.ts";
import {
  alike,
  OF_LINEAR_REGEXP,
  OF_REGEX,
  OF_REGEXP,
  OF_SET,
  OPERATIONS,
  type Query,
  type Subject,
} from "./operations.ts";
import { type Member, type Oracle, Undecided } from "./oracles/oracle.ts";
import { flagsOf } from "./oracles/regexp.ts";
import { recordRoutes, routeCounts } from "./routes.ts";

export interface Patterns {
  members: Member[];
  isSet: boolean;
  /** Of g, y and d, for the operations on a RegExp. */
  flags: string;
  /** The engine that gives the right answers, where the oracles would take too long. */
  reference?: Setup;
}

/** All that is needed to see a difference again. Without a query, it is about whether the pattern compiles. */
export interface Repro {
  patterns: Patterns;
  setup: Setup;
  operation?: string;
  query?: Query;
}

export class Difference extends Error {
  constructor(
    readonly repro: Repro,
    readonly expected: unknown,
    readonly observed: unknown,
  ) {
    super(
      `${repro.operation ?? "compiling"} differs on ${repro.patterns.members.map(({ source }) => source).join("  ")}`,
    );
  }
}

/** How many cases were left out, by reason. */
export const leftOut = new Map<string, number>();

/** Returns `otherwise` if the oracle cannot tell. */
export function decided<T>(work: () => T, otherwise: T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Undecided)) throw error;
    leftOut.set(error.reason, (leftOut.get(error.reason) ?? 0) + 1);
    return otherwise;
  }
}

function compile({ members, isSet, flags }: Patterns, setup: Setup): Subject {
  const regexOf = ({ source, options }: Member) => compileWith(setup, options, (all) => new Regex(source, all));
  const [{ source, options } = { source: "", options: {} }] = members;
  const setOf = () =>
    members.every((member) => member.options === options)
      ? compileWith(
          setup,
          options,
          (all) =>
            new RegexSet(
              members.map((member) => member.source),
              all,
            ),
        )
      : [members.map(regexOf)].map((regexes) => compileWith(setup, {}, (all) => new RegexSet(regexes, all)))[0];
  const matcher = isSet ? setOf() : regexOf(members[0]);
  // With limits of its own, a LinearRegExp does not reuse what was compiled for another engine.
  const regExpOf = ({ limits = {} }) =>
    options.dialect === "javascript"
      ? new LinearRegExp(source, flags + flagsOf(options), { limits })
      : matcher.asRegExp(flags);
  let regExp: RegExp;
  return { matcher, regExp: () => (regExp ??= compileWith(setup, {}, regExpOf)) };
}

/** Nothing but bounds of bounds can take a generated pattern past a limit. */
function isHuge({ source }: Member) {
  return (source.match(/\d+(?=\s*[,}\\])/g) ?? []).reduce((size, bound) => size * (Number(bound) || 1), 1) > 200_000;
}

/** The dialects refuse some things by name that their home engines have. */
function isExcused(error: unknown, { members }: Patterns) {
  if (error instanceof LimitError) return error.limit === "programSize" && members.some(isHuge);
  return error instanceof RegexError && /not supported|propert(y|ies) of strings/.test(error.reason);
}

export class Trial {
  private readonly subjects: Subject[] = [];
  private readonly reference?: Subject;
  private readonly operations: { onBytes: string[]; onStrings: string[] };

  constructor(
    private readonly patterns: Patterns,
    private readonly setups: Setup[],
  ) {
    const { members, isSet, flags } = patterns;
    const oracles = members.map(oracleOf);
    const isValid = !oracles.includes(null);
    for (const setup of setups) {
      try {
        this.subjects.push(compile(patterns, setup));
      } catch (error) {
        if (isValid && isExcused(error, patterns)) throw new Undecided("the pattern is refused by name, or is huge");
        if (!isValid && (error instanceof RegexError || isExcused(error, patterns))) return;
        throw new Difference({ patterns, setup }, isValid ? "accepted" : "a RegexError", error);
      }
      if (!isValid) throw new Difference({ patterns, setup }, "a RegexError", "accepted");
    }
    if (patterns.reference) this.reference = compile(patterns, patterns.reference);
    else {
      const model = new Model(members, oracles as Oracle[], isSet);
      let regExp: RegExp;
      this.reference = { matcher: model, regExp: () => (regExp ??= model.asRegExp(flags)) };
    }
    const onBytes = Object.keys(isSet ? OF_SET : OF_REGEX);
    const isJavaScript = members[0]?.options.dialect === "javascript";
    const more = isSet ? [] : Object.keys(isJavaScript ? { ...OF_REGEXP, ...OF_LINEAR_REGEXP } : OF_REGEXP);
    this.operations = { onBytes, onStrings: [...onBytes, ...more] };
  }

  /** False if both sides refuse the pattern. */
  get compiles() {
    return this.reference !== undefined;
  }

  /** Runs one operation in every engine. */
  run(operation: string, query: Query) {
    const expected = OPERATIONS[operation](this.reference as Subject, query);
    for (let i = 0; i < this.subjects.length; i++) {
      const before = routeCounts();
      let observed: unknown;
      try {
        observed = OPERATIONS[operation](this.subjects[i], query);
      } catch (error) {
        observed = error;
      }
      const forbidden = recordRoutes(this.setups[i], before);
      if (forbidden) observed = `the route ${forbidden}, which this engine forbids`;
      if (alike(observed, expected)) continue;
      throw new Difference({ patterns: this.patterns, setup: this.setups[i], operation, query }, expected, observed);
    }
  }

  /** Runs `count` operations, drawn at random with the one that shows most. Returns whether the oracle could tell. */
  check(query: Query, random: Random, count: number) {
    const names = typeof query.text === "string" ? this.operations.onStrings : this.operations.onBytes;
    const chosen = random.list(count - 1, count - 1, () => random.pick(names));
    chosen.splice(random.below(count), 0, this.patterns.isSet ? "set.matches" : query.at ? "exec" : "matchAll");
    return decided(() => {
      // Where the oracle is unsure of the plain matches, it cannot be trusted on what is built from them.
      if (!this.patterns.reference) this.reference?.matcher.count(query.text);
      for (const operation of chosen) this.run(operation, query);
      return true;
    }, false);
  }
}
