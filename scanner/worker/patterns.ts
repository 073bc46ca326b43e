// A query's patterns, compiled.

import { Regex, type RegexOptions } from "leftmost";
import type { Query, ValueFilter } from "../messages.ts";
import { Groups } from "./groups.ts";
import { EVERY_LINE } from "./log.ts";

/** A pattern that could not be compiled. `field` is as in the report that refuses it. */
export class PatternError extends Error {
  readonly field: number;

  constructor(field: number, cause: unknown) {
    super("a pattern was refused", { cause });
    this.field = field;
  }
}

interface Condition {
  regex: Regex;
  keep: boolean;
}

export class Patterns {
  /** The condition that `scan` applies, to bytes. The others see only the lines that pass it. */
  readonly lead: Condition;
  /** Undefined unless the results are matches of the main pattern. */
  readonly groups: Groups | undefined;
  /** The filters whose matches are worth marking. */
  readonly kept: Regex[];
  readonly warnings: string[];
  /** Whether a condition that `scan` does not see, and so cannot warn of, names a character beyond ASCII. */
  readonly othersNeedDecoding: boolean;
  readonly #others: Condition[];
  readonly #values: ValueFilter[];

  constructor(query: Query, values: ValueFilter[]) {
    const fields = [{ pattern: query.pattern, keep: !query.invert }, ...query.filters];
    const conditions = fields.flatMap(({ pattern, keep }, field) => {
      try {
        return pattern === "" ? [] : { regex: new Regex(pattern, optionsFor(pattern, query)), keep, field };
      } catch (error) {
        throw new PatternError(field, error);
      }
    });
    const keeping = conditions.filter(({ keep }) => keep);
    this.lead = keeping[0] ?? conditions[0] ?? { regex: EVERY_LINE, keep: true };
    this.#others = conditions.filter((condition) => condition !== this.lead);
    this.othersNeedDecoding = this.#others.some(({ regex }) => [...regex.source].some((char) => char > "\x7f"));
    this.groups = keeping[0]?.field === 0 ? new Groups(query.pattern, optionsFor(query.pattern, query)) : undefined;
    this.kept = keeping.filter(({ field }) => field > 0).map(({ regex }) => regex);
    this.warnings = conditions.flatMap(({ regex }) => regex.warnings);
    this.#values = values;
  }

  /** For a text that has passed `lead`. */
  accept(text: string): boolean {
    for (const { regex, keep } of this.#others) if (regex.test(text) !== keep) return false;
    if (this.#values.length === 0 || this.groups === undefined) return true;
    const matches = this.groups.matchesIn(text);
    return this.#values.every(({ group, value, keep }) => matches.some((match) => match[group] === value) === keep);
  }
}

/** In an entry, `^`, `$` and `.` keep to a line, so that a pattern finds what it found before entries were chosen. */
function optionsFor(pattern: string, { syntax, ignoreCase, wholeWord, entries }: Query): RegexOptions {
  const shared = { ignoreCase, wholeWord };
  if (syntax === "perl") return { ...shared, dialect: syntax, multiline: entries };
  if (syntax === "javascript")
    return { ...shared, dialect: syntax, multiline: entries, unicode: needsUnicode(pattern) };
  if (syntax === "enhanced") return { ...shared, dialect: syntax, newline: entries };
  return { ...shared, dialect: "gnu", syntax, newline: entries };
}

/** The u flag is set only where it matters, since it refuses everyday spellings such as `{"id"`. */
function needsUnicode(pattern: string): boolean {
  return ["\\p{", "\\P{", "\\u{"].some((opening) => pattern.includes(opening)) || [...pattern].length < pattern.length;
}
