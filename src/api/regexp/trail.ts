import { Cursor } from "../../engine/cursor.ts";
import { Call, type Matcher } from "../../engine/matcher.ts";
import { lengthOf, splitsPair } from "../../strings.ts";

/** A cursor finds matches ahead of need, so it is made only when this many calls have followed one another. */
const LOOP = 4;
/** A shorter text may stay alive after a loop has been left half-way. */
const LONG_TEXT = 16_384;

/**
 * Serves `exec` and `test` from `lastIndex`. Separate searches could take quadratic time in all, so calls that each go
 * on from the last match are served by one cursor.
 */
export class Trail {
  /** The slots of the match found last are from `spans[at]`. */
  spans!: Int32Array;
  at = 0;
  /** Where the next call of a loop would start, in a text of this length. */
  private next = -1;
  private length = -1;
  /** It is before `next` if the match was empty. */
  private lastEnd = -1;
  private calls = 0;
  private cursor: Cursor | undefined;
  private resting: WeakRef<Cursor> | undefined;
  /** `Call.Groups`, once any call has wanted them. */
  private groups = 0;
  private willRest = false;

  constructor(
    private readonly matcher: Matcher,
    /** `Call.Anchored` or 0. */
    private readonly sticky: number,
    /** Whether half of a pair is a character. */
    private readonly units: boolean,
  ) {}

  /** Whether a loop would make its next call from here. */
  goesOnFrom(text: string, position: number): boolean {
    return position === this.next && lengthOf(text) === this.length;
  }

  /** Returns the end of the match, or -1. `groups` is `Call.Groups` or 0. */
  find(text: string, position: number, groups: number): number {
    if (!this.goesOnFrom(text, position)) this.leave();
    const start = this.calls++ >= LOOP ? this.step(text, position, groups) : this.search(text, position, groups);
    if (start < 0) {
      this.leave();
      return -1;
    }
    const end = this.spans[this.at + 1];
    this.next = end > start ? end : !this.units && splitsPair(text, end + 1) ? end + 2 : end + 1;
    this.lastEnd = end;
    this.length = lengthOf(text);
    return end;
  }

  leave(): void {
    this.calls = 0;
    this.cursor = this.resting = undefined;
  }

  /** This and `step` return the start of the match, or -1. */
  private search(text: string, position: number, groups: number): number {
    const { matcher } = this;
    if (matcher.search(text, position, this.sticky | groups, 1, null) === 0) return -1;
    this.spans = matcher.spans;
    this.at = 0;
    return this.spans[0];
  }

  private step(text: string, position: number, groups: number): number {
    let { cursor } = this;
    if (cursor === undefined || !this.mayUse(cursor, text, groups)) cursor = this.cursorFor(text, position, groups);
    if (!cursor.advance()) return -1;
    const { spans, at } = cursor;
    if (spans[at] !== position && this.sticky && !(cursor.call & Call.Anchored)) {
      this.cursor = undefined;
      return this.search(text, position, groups);
    }
    if (this.spans !== spans) this.spans = spans;
    this.at = at;
    return spans[at];
  }

  /** An anchored cursor ends at an empty match. A free one finds the same matches for as long as they touch. */
  private mayUse({ text, call }: Cursor, subject: string, groups: number): boolean {
    return !(call & Call.Anchored && this.lastEnd < this.next) && (call & groups) === groups && text === subject;
  }

  private cursorFor(text: string, position: number, groups: number): Cursor {
    const rested = this.resting?.deref();
    this.resting = undefined;
    this.groups |= groups;
    const call = Call.AdjacentEmpty | (this.lastEnd === this.next ? this.sticky : 0) | this.groups;
    this.cursor = rested && this.mayUse(rested, text, groups) ? rested : new Cursor(this.matcher, text, position, call);
    if (!this.willRest && lengthOf(text) > LONG_TEXT) this.restSoon();
    return this.cursor;
  }

  /** Nothing tells of a loop that is left early, so once the running code has ended the text is held only weakly. */
  private restSoon(): void {
    this.willRest = true;
    if (typeof WeakRef === "undefined") return;
    Promise.resolve().then(() => {
      this.resting = this.cursor && new WeakRef(this.cursor);
      this.cursor = undefined;
      this.willRest = false;
    });
  }
}
