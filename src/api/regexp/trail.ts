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
  private afterEmpty = false;
  private calls = 0;
  private cursor: Cursor | undefined;
  private resting: WeakRef<Cursor> | undefined;
  private hasGroups = false;
  private isAnchored = false;
  private willRest = false;

  constructor(
    private readonly matcher: Matcher,
    private readonly sticky: boolean,
    /** Whether half of a pair is a character. */
    private readonly units: boolean,
  ) {}

  /** Whether a loop would make its next call from here. */
  goesOnFrom(text: string, position: number): boolean {
    return position === this.next && lengthOf(text) === this.length;
  }

  find(text: string, position: number, groups: boolean): boolean {
    if (!this.goesOnFrom(text, position)) this.leave();
    const found =
      (this.calls++ >= LOOP ? this.step(text, position, groups) : undefined) ?? this.search(text, position, groups);
    if (!found) {
      this.leave();
      return false;
    }
    const end = this.spans[this.at + 1];
    this.afterEmpty = end === this.spans[this.at];
    this.next = !this.afterEmpty ? end : !this.units && splitsPair(text, end + 1) ? end + 2 : end + 1;
    this.length = lengthOf(text);
    return true;
  }

  leave(): void {
    this.calls = 0;
    this.cursor = this.resting = undefined;
  }

  private search(text: string, position: number, groups: boolean): boolean {
    const { matcher } = this;
    const found =
      matcher.search(text, position, (this.sticky ? Call.Anchored : 0) | (groups ? Call.Groups : 0), 1, null) > 0;
    this.spans = matcher.spans;
    this.at = 0;
    return found;
  }

  /** Undefined if the cursor cannot tell. */
  private step(text: string, position: number, groups: boolean): boolean | undefined {
    let cursor = this.cursor ?? this.resting?.deref();
    // An anchored cursor ends at an empty match. A free one finds the same matches for as long as they touch.
    if (cursor?.text !== text || (groups && !this.hasGroups) || (this.isAnchored && this.afterEmpty)) {
      this.hasGroups ||= groups;
      this.isAnchored = this.sticky && !this.afterEmpty;
      const call = Call.AdjacentEmpty | (this.isAnchored ? Call.Anchored : 0) | (this.hasGroups ? Call.Groups : 0);
      cursor = new Cursor(this.matcher, text, position, call);
    }
    // It is let go while it runs, in case it throws.
    this.cursor = this.resting = undefined;
    if (!cursor.advance()) return false;
    if (this.sticky && !this.isAnchored && cursor.spans[cursor.at] !== position) return undefined;
    this.cursor = cursor;
    this.spans = cursor.spans;
    this.at = cursor.at;
    if (!this.willRest && lengthOf(text) > LONG_TEXT) this.restSoon();
    return true;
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
