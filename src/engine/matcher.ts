// The way in to every search. For a string, it first tries the shortcuts that spare copying it into the module.

import { Call, SHORT_TEXT } from "../../assembly/boundary.ts";
import { Trait } from "../../assembly/bytecode.ts";
import type { Text } from "../arguments.ts";
import type { CompileOptions } from "../compile/program.ts";
import type { Pattern } from "../syntax/tree.ts";
import { Credit } from "./credit.ts";
import { follow, Verdict } from "./follower.ts";
import { LiteralSearch } from "./literal-search.ts";
import { LoadedProgram } from "./loaded-program.ts";

export type { Bookmark } from "./loaded-program.ts";
export { Call };

/** A longer string is not worth a second look, and its copy is most of the cost anyway. */
const LONGEST_SCREENED = 1024;
/** Following reads all of such a string, and beyond this length the copy is cheaper. */
const LONGEST_UNANCHORED = 16;
/** A call on a short string counts as this many units toward the warm-up. */
const UNITS_PER_CALL = 128;

/** How a short string can be ruled out before a search. */
const enum Screen {
  None,
  /** It lacks every one of a few literals. */
  Needles,
  /** The prefilter finds nothing in its low bytes. */
  Skim,
  /** Its first or last few characters fail an anchored pattern. */
  Edge,
}

export class Matcher extends LoadedProgram {
  private readonly literal: LiteralSearch | null;
  /** Short strings to search before the other shortcuts are set up; negative after that. */
  private coldCalls: number;
  /** The longest string that `test` may settle by following the DFA. */
  private longestFollowed = -1;
  private screen = Screen.None;
  private needles: readonly string[] = [];
  private readonly following = new Credit();
  private readonly screening = new Credit();

  constructor(patterns: readonly Pattern[], options: CompileOptions) {
    super(patterns, options);
    const literal = this.program.literal();
    this.literal = literal === null ? null : new LiteralSearch(literal);
    this.coldCalls = Math.floor(this.program.warmup / UNITS_PER_CALL);
  }

  test(text: Text): boolean {
    if (typeof text === "string") {
      if (this.literal?.suits(text, 0)) return this.literal.find(text, 0) >= 0;
      if (text.length <= this.longestFollowed && this.isLoaded && !this.following.rests()) {
        const verdict = follow(this, text, this.testsFromEnd);
        if (this.following.settled(verdict !== Verdict.Undecided)) return verdict === Verdict.Match;
      } else if (this.screen !== Screen.Edge && this.rulesOut(text)) return false;
    }
    return this.testFrom(text, 0, 0);
  }

  override exec(text: Text, start: number, call: number): boolean {
    if (typeof text === "string") {
      if (this.literal !== null) return this.matches(text, start, call, 1) > 0;
      if (this.rulesOut(text)) return false;
    }
    return super.exec(text, start, call);
  }

  override matches(text: Text, start: number, call: number, most: number): number {
    if (typeof text === "string") {
      if (this.literal?.suits(text, start)) return this.literalMatches(this.literal, text, start, call, most);
      if (this.rulesOut(text)) return this.stopAt(-1, 0);
    }
    return super.matches(text, start, call, most);
  }

  private literalMatches(search: LiteralSearch, text: string, start: number, call: number, most: number): number {
    const { words, resultsAt } = this;
    const stride = call & Call.Details ? 2 : 3;
    let count = 0;
    for (let found = search.find(text, start); found >= 0; ) {
      const end = found + search.literal.length;
      if (most > 0) {
        words[resultsAt + count * stride] = found;
        words[resultsAt + count * stride + 1] = end;
        words[resultsAt + count * stride + 2] = 0;
      }
      if (++count === most) return this.stopAt(end, count);
      found = search.find(text, end);
    }
    return this.stopAt(-1, count);
  }

  private rulesOut(text: string): boolean {
    if (text.length > LONGEST_SCREENED) return false;
    const { screen } = this;
    if (screen === Screen.None) {
      if (this.coldCalls >= 0 && this.coldCalls-- === 0) this.setUpShortcuts();
      return false;
    }
    if (this.screening.rests()) return false;
    if (screen === Screen.Skim) return this.screening.settled(!this.mayMatch(text));
    return this.screening.settled(screen === Screen.Edge ? !this.test(text) : !holdsAny(text, this.needles));
  }

  private setUpShortcuts(): void {
    const { program } = this;
    if (!this.hasBackrefs) {
      const atStart = program.has(Trait.StartsAtEdge);
      this.prepareToFollow(!atStart && program.has(Trait.EndsAtEdge));
      this.longestFollowed = atStart || this.testsFromEnd ? 2 ** 30 - 1 : LONGEST_UNANCHORED;
    }
    const needles = this.longestFollowed > SHORT_TEXT ? null : program.needles();
    if (this.longestFollowed > SHORT_TEXT) this.screen = Screen.Edge;
    else if (needles !== null) {
      this.screen = Screen.Needles;
      this.needles = needles;
      this.longestFollowed = -1;
    } else if (this.memory.canSkim) this.screen = Screen.Skim;
  }
}

function holdsAny(text: string, needles: readonly string[]): boolean {
  for (let i = 0; i < needles.length; i++) if (text.includes(needles[i])) return true;
  return false;
}
