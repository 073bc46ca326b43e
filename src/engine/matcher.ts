// The way in to every search. It first tries the shortcuts that spare copying a text into the module.

import { Call, SHORT_TEXT } from "../../assembly/boundary.ts";
import { Field, Trait } from "../../assembly/bytecode.ts";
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
/** Following costs about 3 ns a unit, and a search in the module 85 ns and half that for each unit. */
const LONGEST_FOLLOWED = 48;
const LONG_GLANCE = 24;
const SHORT_GLANCE = 3;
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
  private readonly minLength: number;
  /** Short texts to search before the other shortcuts are set up; negative after that. */
  private coldCalls: number;
  /** The longest text that `test` may settle by following the DFA. */
  private longestFollowed = -1;
  private screen = Screen.None;
  private needles: readonly string[] = [];
  private readonly following = new Credit();
  private readonly screening = new Credit();

  constructor(patterns: readonly Pattern[], options: CompileOptions) {
    super(patterns, options);
    const literal = this.program.literal();
    this.literal = literal === null ? null : new LiteralSearch(literal);
    this.minLength = this.program.header[Field.MinLength];
    this.coldCalls = Math.floor(this.program.warmup / UNITS_PER_CALL);
  }

  test(text: Text): boolean {
    if (typeof text === "string" && this.literal?.suits(text, 0)) return this.literal.find(text, 0) >= 0;
    const { length } = text;
    if (length < this.minLength) return false;
    if (length <= this.longestFollowed && this.isLoaded) {
      const verdict = follow(this, text, length, this.testsFromEnd);
      if (verdict !== Verdict.Undecided) return verdict === Verdict.Match;
    } else if (this.screen === Screen.Edge) {
      const verdict = this.isLoaded ? this.glance(text) : Verdict.Undecided;
      if (verdict !== Verdict.Undecided) return verdict === Verdict.Match;
    } else if (this.rulesOut(text)) return false;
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
      // A search that resumes has been screened, and a look now might evict what `restore` has just put back.
      if (!(call & Call.Resume) && this.rulesOut(text)) return this.stopAt(-1, 0);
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

  /** An anchored pattern is often settled near its end of a long text. Where it is not, only a little is wasted. */
  private glance(text: Text): Verdict {
    if (this.following.rests()) return follow(this, text, SHORT_GLANCE, this.testsFromEnd);
    const verdict = follow(this, text, LONG_GLANCE, this.testsFromEnd);
    this.following.settled(verdict !== Verdict.Undecided);
    return verdict;
  }

  private rulesOut(text: Text): boolean {
    if (text.length > LONGEST_SCREENED) return false;
    const { screen } = this;
    if (screen === Screen.None) {
      if (this.coldCalls >= 0 && this.coldCalls-- === 0) this.setUpShortcuts();
      return false;
    }
    if (typeof text !== "string" || this.screening.rests()) return false;
    if (screen === Screen.Skim) return this.screening.settled(!this.mayMatch(text));
    return this.screening.settled(screen === Screen.Edge ? !this.test(text) : !holdsAny(text, this.needles));
  }

  private setUpShortcuts(): void {
    const { program, hasBackrefs } = this;
    const atStart = program.has(Trait.StartsAtEdge);
    const anchored = !hasBackrefs && (atStart || program.has(Trait.EndsAtEdge));
    const needles = anchored ? null : program.needles();
    if (needles !== null) {
      this.screen = Screen.Needles;
      this.needles = needles;
      return;
    }
    if (!hasBackrefs) {
      this.prepareToFollow(anchored && !atStart);
      this.longestFollowed = anchored ? LONGEST_FOLLOWED : SHORT_TEXT;
    }
    this.screen = anchored ? Screen.Edge : this.memory.canSkim ? Screen.Skim : Screen.None;
  }
}

function holdsAny(text: string, needles: readonly string[]): boolean {
  for (let i = 0; i < needles.length; i++) if (text.includes(needles[i])) return true;
  return false;
}
