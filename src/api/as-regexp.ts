// A `RegExp` in name, so that String's methods and other libraries accept it. They all go through `exec`,
// which is ours; the pattern that the base class holds is never run.

import { checkString } from "../arguments.ts";
import { Cursor } from "../engine/cursor.ts";
import { Call, type Matcher } from "../engine/matcher.ts";
import type { Pattern } from "../syntax/tree.ts";
import { ExecBuilder } from "./exec-array.ts";

export interface Compiled {
  readonly source: string;
  readonly matcher: Matcher;
  readonly pattern: Pattern;
}

export function asRegExp(compiled: Compiled, flags: string, indices: boolean): RegExp {
  checkString("flags", flags);
  if ([...flags].some((flag, i) => !"gyd".includes(flag) || flags.indexOf(flag) < i)) {
    throw new RangeError(`flags may hold g, y and d, once each, not "${flags}"; the rest are options of the Regex`);
  }
  return new PosixRegExp({ compiled }, indices && !flags.includes("d") ? `${flags}d` : flags);
}

/**
 * Finds the match at or after each of a rising series of positions in one text. One search serves them all,
 * which keeps a loop of `exec` as linear as `matchAll`.
 */
class Trail {
  private readonly cursor: Cursor;
  private found: boolean;

  constructor(
    matcher: Matcher,
    text: string,
    /** No match starts between here and the one found. */
    private from: number,
  ) {
    this.cursor = new Cursor(matcher, "groups", text, from, Call.AdjacentEmpty);
    this.found = this.cursor.advance();
  }

  /** The cursor at the first match from `position`; null if there is none; undefined if this trail cannot tell. */
  seek(text: string, position: number): Cursor | null | undefined {
    const { cursor } = this;
    if (position < this.from || text !== cursor.text) return undefined;
    if (this.found && position > cursor.results[cursor.at]) {
      const resume = Math.max(cursor.results[cursor.at] + 1, cursor.results[cursor.at + 1]);
      if (position < resume) return undefined;
      this.found = cursor.advance();
      this.from = resume;
      if (this.found && position > cursor.results[cursor.at]) return undefined;
    }
    return this.found ? cursor : null;
  }
}

class PosixRegExp extends RegExp {
  readonly compiled!: Compiled;
  readonly #builder: ExecBuilder;
  #trail: Trail | null = null;

  /** `split` and `matchAll` make their own copies through this, passing the original. */
  constructor({ compiled }: { compiled: Compiled }, flags: string) {
    super("(?!)", flags);
    Object.defineProperty(this, "compiled", { value: compiled, enumerable: false });
    this.#builder = new ExecBuilder(compiled.pattern, this.hasIndices);
  }

  override get source(): string {
    return this.compiled.source;
  }

  override exec(subject: string): RegExpExecArray | null {
    const text = `${subject}`;
    const { matcher } = this.compiled;
    if (!this.global && !this.sticky) {
      if (!matcher.exec(text, 0, 0)) return null;
      return this.#builder.build(text, matcher.words, matcher.resultsAt) as RegExpExecArray;
    }

    const position = Math.max(Math.trunc(Number(this.lastIndex)) || 0, 0);
    const cursor = position > text.length ? null : this.#seek(text, position);
    if (cursor === null || (this.sticky && cursor.results[cursor.at] !== position)) {
      // `split` goes on from the next position after a sticky failure. Anyone else has finished with the text.
      if (!this.sticky || position >= text.length - 1) this.#trail = null;
      this.lastIndex = 0;
      return null;
    }
    this.lastIndex = cursor.results[cursor.at + 1];
    return this.#builder.build(text, cursor.results, cursor.at) as RegExpExecArray;
  }

  #seek(text: string, position: number): Cursor | null {
    const known = position > 0 ? this.#trail?.seek(text, position) : undefined;
    if (known !== undefined) return known;
    this.#trail = new Trail(this.compiled.matcher, text, position);
    return this.#trail.seek(text, position) ?? null;
  }
}
