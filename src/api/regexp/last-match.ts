// What `LinearRegExp.$1` and its kin describe. A search notes only how to find its match again, and the groups are
// worked out when someone reads them.

import { Cursor } from "../../engine/cursor.ts";
import { Call, type Matcher } from "../../engine/matcher.ts";
import { lengthOf, substring } from "../../strings.ts";

/** A longer text is let go when the running code ends, and the last match with it. */
const LONGEST_KEPT = 2 ** 22;
/** In place of a mark: the first match from where the search began, or the last. */
export const FIRST = 0;
export const LAST = -1;

class LastMatch {
  /** What a caller has assigned to `input` since the match. */
  private givenInput: string | null = null;
  private matcher: Matcher | null = null;
  private text = "";
  private from = 0;
  private call = 0;
  private mark = FIRST;
  private knownSlots: number[] | null = null;
  private willLetGo = false;

  /** `mark` says which of the matches from `from` it was: its start plus its end, `FIRST` or `LAST`. */
  note(matcher: Matcher | null, text: string, from: number, call: number, mark: number): void {
    this.matcher = matcher;
    this.text = text;
    this.from = from;
    this.call = call;
    this.mark = mark;
    if (this.knownSlots !== null || this.givenInput !== null) this.knownSlots = this.givenInput = null;
    if (lengthOf(text) > LONGEST_KEPT && !this.willLetGo) this.letGoSoon();
  }

  get input(): string {
    return this.givenInput ?? this.text;
  }

  set input(value: string) {
    this.givenInput = value;
  }

  get lastParen(): string {
    return this.slots.length > 2 ? this.group(this.slots.length / 2 - 1) : "";
  }

  get leftContext(): string {
    return substring(this.text, 0, this.slots[0]);
  }

  get rightContext(): string {
    return substring(this.text, this.slots[1], lengthOf(this.text));
  }

  group(index: number): string {
    const { slots } = this;
    return slots[2 * index] >= 0 ? substring(this.text, slots[2 * index], slots[2 * index + 1]) : "";
  }

  private get slots(): number[] {
    this.knownSlots ??= this.matcher === null ? [0, 0] : this.findAgain(this.matcher);
    return this.knownSlots;
  }

  private findAgain(matcher: Matcher): number[] {
    const { text, mark } = this;
    const call = this.call | Call.Groups | Call.AdjacentEmpty;
    const cursor = new Cursor(matcher, text, this.from, call, mark === LAST ? undefined : 1);
    const slots = new Array<number>(matcher.slotCount).fill(0);
    while (cursor.advance()) {
      for (let i = 0; i < slots.length; i++) slots[i] = cursor.spans[cursor.at + i];
      if (mark !== LAST && slots[0] + slots[1] >= mark) break;
    }
    return slots;
  }

  private letGoSoon(): void {
    this.willLetGo = true;
    Promise.resolve().then(() => {
      if (lengthOf(this.text) > LONGEST_KEPT) this.note(null, "", 0, 0, FIRST);
      this.willLetGo = false;
    });
  }
}

export const lastMatch: LastMatch = /* @__PURE__ */ new LastMatch();
export type { LastMatch };

/** Gives a class the static properties of `RegExp` that describe the last match, under both their names. */
export function defineLastMatch(owner: object): void {
  const define = (names: string[], get: () => string, set = (_: unknown): void => {}): void => {
    for (const name of names) Object.defineProperty(owner, name, { get, set, configurable: true });
  };
  const setInput = (value: unknown): void => {
    lastMatch.input = `${value}`;
  };
  define(["input", "$_"], () => lastMatch.input, setInput);
  define(["lastMatch", "$&"], () => lastMatch.group(0));
  define(["lastParen", "$+"], () => lastMatch.lastParen);
  define(["leftContext", "$`"], () => lastMatch.leftContext);
  define(["rightContext", "$'"], () => lastMatch.rightContext);
  for (let group = 1; group <= 9; group++) define([`$${group}`], () => lastMatch.group(group));
}
