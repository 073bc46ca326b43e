// Searches a string where it lies. Copying it into the module can cost more than the search, and often the answer is a
// few characters away: at an anchored end, or next to a needle that `indexOf` finds. There the host follows the DFA's
// tables itself. It counts what that costs, gives up on a text that costs too much, and rests while it is losing.

import { Call, Goal, Link, Path } from "../../../assembly/abi/boundary.ts";
import { Section, Trait } from "../../../assembly/abi/bytecode.ts";
import { fixedSlotsOf } from "../../compile/analyse/fixed-groups.ts";
import { Anchor, shapeOf } from "../../compile/analyse/shape.ts";
import { Groups, Shortcut, type Strategy } from "../../compile/strategy.ts";
import { indexIn, lengthOf } from "../../strings.ts";
import { FOLLOW_MISS, IN_PLACE_MISS, INDEX_OF, LOOP_PER_UNIT, MODULE_CALL } from "../costs.ts";
import { Credit } from "../credit.ts";
import { took } from "../paths.ts";
import { heldText, LONGEST_SHORT } from "../wasm/held-text.ts";
import type { Bookmark, LoadedProgram } from "../wasm/loaded-program.ts";
import { views } from "../wasm/views.ts";
import { Follower } from "./follower.ts";
import { NeedleSearch } from "./needle-search.ts";
import type { Screen } from "./screen.ts";
import { FARTHEST, markEnd, NO_MATCH, type StringSearch, UNDECIDED } from "./shortcut.ts";

/** In nanoseconds. */
const MOST_CREDIT = 8000;
const MOST_CHECK_CREDIT = 4000;
/** The module's walk parses a whole line sooner. All that can be saved is on a word, or a line that fails early. */
const GLANCE = 16;
/** In calls. Choosing the needles of a small pattern takes as long as this many save. */
const FIRST_REST = 1024;
/** A search for one match may end early, so it counts as one call unless its text is at least this long. */
const VERY_LONG = 2 ** 20;
/** In a text this short, trying each start is quicker than any `indexOf`. */
const LONGEST_WORD = 16;
const LONGEST_CHECKED = 512;
/** In place of the fixed slots: no groups are wanted, or an engine must find them. */
const NO_GROUPS: readonly number[] = [];
const UNFIXED: readonly number[] = [];

interface Check {
  readonly needle: string;
  readonly credit: Credit;
}

export class InPlaceSearch implements StringSearch {
  private readonly credit: Credit;
  private readonly follower: Follower;
  private readonly strategy: Strategy;
  private readonly shortcut: Shortcut;
  /** A match this long must be left to the module. If the DFA is only a filter, every match must. */
  private readonly horizon: number;
  private readonly minLength: number;
  /** The tagged DFA if it can find the groups, and otherwise the plain one. */
  private readonly groupSection: Section;
  /** A longer text gets only a glance. That is for a pattern whose match is the whole text. */
  private readonly longestParsed: number;
  /** Nanoseconds that the module takes for a line, and that a call may spend beyond twice what the module would. */
  private readonly lineCost: number;
  private readonly slack: number;
  /** Undefined until it is wanted, and null if the pattern has no needles. */
  private needleSearch: NeedleSearch | null | undefined = undefined;
  /** Most short strings lack a needle such as the `@` of an address. One `indexOf` tells that, while it pays. */
  private check: Check | null = null;
  private fixedSlots: readonly number[] | null = null;

  constructor(
    loaded: LoadedProgram,
    private readonly screen: Screen,
  ) {
    const { strategy } = loaded.program;
    const { inPlace } = strategy.tuning;
    const isAlways = inPlace === "always";
    this.credit = new Credit(MOST_CREDIT, isAlways ? 0 : FIRST_REST * strategy.planningCost, inPlace !== "at once");
    this.follower = new Follower(loaded);
    this.lineCost = loaded.memory.costOfLine;
    this.slack = isAlways ? 2 ** 14 : 0;
    this.strategy = strategy;
    this.shortcut = strategy.shortcut;
    this.horizon = strategy.has(Trait.Verifies | Trait.MovesStart) ? 0 : Math.min(strategy.horizon, FARTHEST) | 0;
    this.minLength = Math.min(strategy.minLength, FARTHEST) | 0;
    const parses = strategy.groups === Groups.TaggedDfa && this.shortcut !== Shortcut.FromEnd;
    this.groupSection = parses ? Section.Tagged : Section.Forward;
    const takesAll = shapeOf(strategy.regular[0]).anchors === (Anchor.Start | Anchor.End);
    this.longestParsed = takesAll ? LONGEST_WORD : FARTHEST;
    if (this.credit.balance >= 0) this.chooseNeedles("", 0);
  }

  search(text: string, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const length = lengthOf(text);
    if (this.check !== null && length <= LONGEST_CHECKED && this.fails(this.check, text)) return 0;
    const { credit, follower } = this;
    if (credit.balance < 0) return this.rest(text, start, call, most, bookmark);
    // Searches from the middle of a line share one copy of it.
    const isCopied = start > 0 && length <= LONGEST_SHORT;
    const allowance = isCopied ? MODULE_CALL : Math.min(MODULE_CALL + LOOP_PER_UNIT * length, this.lineCost);
    const slots = call & Call.Groups ? (this.fixedSlots ?? this.findFixedSlots()) : NO_GROUPS;
    const isLine = slots === UNFIXED && length > this.longestParsed;
    const limit = (isLine ? GLANCE : 2 * allowance) + this.slack;
    follower.left = limit;
    follower.section = slots === UNFIXED ? this.groupSection : Section.Forward;
    const end = this.find(text, start, call & ~Call.Resume, slots === UNFIXED || call & Call.Test ? Link.Match : 0);
    const count =
      end === NO_MATCH ? 0 : end === UNDECIDED ? end : this.findRest(text, end, call, slots, most, bookmark);
    const spent = limit - follower.left;
    // What the needles earned on the way is lost too, if the module must search after all.
    credit.add(count === UNDECIDED ? -IN_PLACE_MISS - Math.max(spent, limit >> 1) : allowance - spent);
    return count;
  }

  /** Counts a search towards the end of the rest, and makes it if that has come. */
  private rest(text: string, start: number, call: number, most: number, bookmark: Bookmark | null): number {
    const length = lengthOf(text);
    // A text with a summary is in the module already, so it does not count.
    const isHeld = heldText.stamp !== 0 && text === heldText.text;
    const work = length > LONGEST_SHORT ? this.workOf(length - start, call, most) : isHeld ? 0 : 1;
    if (this.credit.rests(work)) return UNDECIDED;
    // After a rest, the needles are chosen again for the texts of that time.
    this.needleSearch = undefined;
    if (length <= LONGEST_CHECKED) this.chooseNeedles(text, 0);
    return this.search(text, start, call, most, bookmark);
  }

  private chooseNeedles(text: string, start: number): NeedleSearch | null {
    this.needleSearch = NeedleSearch.choose(this.follower, text, start);
    const needle = this.needleSearch?.onlyNeedle;
    this.check = needle ? { needle, credit: new Credit(MOST_CHECK_CREDIT, 1) } : null;
    return this.needleSearch;
  }

  private fails({ needle, credit }: Check, text: string): boolean {
    took(Path.NeedleCheck);
    const lacks = indexIn(text, needle, 0) < 0;
    if (!credit.add((lacks ? IN_PLACE_MISS : 0) - INDEX_OF.call)) this.check = null;
    return lacks;
  }

  /** What the module's search of a long text counts towards the end of a rest. */
  private workOf(length: number, call: number, most: number): number {
    const isAnchored = call & Call.Anchored || this.strategy.has(Trait.StartsAtEdge | Trait.EndsAtEdge);
    const readsAll = !isAnchored && (most !== 1 || length > VERY_LONG);
    return readsAll ? (this.follower.loaded.memory.costOfSearching(length) / this.lineCost) | 0 : 1;
  }

  /** The end of the first match from `position`, `NO_MATCH` or `UNDECIDED`. `stopOn` is as for the follower. */
  private find(text: string, position: number, call: number, stopOn: number): number {
    if (call & (Call.NotBol | Call.NotEol)) return UNDECIDED;
    if (call & Call.Anchored) return this.follower.tryAt(text, position, stopOn);
    if (this.shortcut === Shortcut.FromStart) return position > 0 ? NO_MATCH : this.follower.tryAt(text, 0, stopOn);
    if (this.shortcut === Shortcut.FromEnd) return this.follower.readBack(text, position, stopOn);
    const length = lengthOf(text) - position;
    // The module reads only the last line of it.
    if (length > LONGEST_SHORT && this.strategy.has(Trait.EndsAtEdge)) return UNDECIDED;
    if (position + length <= LONGEST_WORD) return this.tryEachStart(text, position, stopOn);
    let search = this.needleSearch;
    if (search === undefined || (search !== null && length >> 4 > search.length))
      search = this.chooseNeedles(text, position);
    return search === null ? this.tryEachStart(text, position, stopOn) : search.find(text, position, call, stopOn);
  }

  private tryEachStart(text: string, position: number, stopOn: number): number {
    took(Path.EachStart);
    const { follower, screen } = this;
    const length = lengthOf(text);
    let holdsMatch = false;
    for (let start = position, last = length - this.minLength; start <= last; start++) {
      const from = start;
      start = screen.firstStart(text, from, Math.min(last + 1, length, from + follower.left));
      follower.left -= LOOP_PER_UNIT * (start - from + 1);
      if (start > last) break;
      if (follower.left < 0) return UNDECIDED;
      const end = follower.tryAt(text, start, stopOn);
      if (end !== NO_MATCH) return end;
      if (holdsMatch) {
        follower.left -= FOLLOW_MISS;
        continue;
      }
      // Where one start fails the rest mostly do, and a single run can tell that.
      took(Path.AllStarts);
      const anyEnd = follower.follow(text, start, Link.Match, Goal.Any);
      if (anyEnd < 0) return anyEnd;
      holdsMatch = true;
    }
    return NO_MATCH;
  }

  /** Reports the match that ends at `firstEnd`, and those after it. */
  private findRest(
    text: string,
    firstEnd: number,
    call: number,
    slots: readonly number[],
    most: number,
    bookmark: Bookmark | null,
  ): number {
    let count = 0;
    for (let end = firstEnd, at = 0; end !== NO_MATCH; end = this.find(text, end, call | Call.Resume, 0)) {
      const length = end - this.follower.start;
      if (end === UNDECIDED || (slots === UNFIXED && this.groupSection !== Section.Tagged) || length >= this.horizon)
        return UNDECIDED;
      if (call & Call.Test) return 1;
      // What comes after an empty match has rules of its own, which the module knows.
      if (length === 0 && (most !== 1 || bookmark !== null)) return UNDECIDED;
      if (most > 0) at = this.report(at, end, slots);
      if (++count !== most) continue;
      if (bookmark !== null) markEnd(bookmark, end);
      break;
    }
    return count;
  }

  private findFixedSlots(): readonly number[] {
    this.fixedSlots = fixedSlotsOf(this.strategy.patterns[0]) ?? UNFIXED;
    return this.fixedSlots;
  }

  /** Returns where the next result goes. */
  private report(at: number, end: number, slots: readonly number[]): number {
    const { start } = this.follower;
    const { spans } = views;
    if (slots === UNFIXED) this.follower.readGroups(end, at);
    spans[at] = start;
    spans[at + 1] = end;
    if (slots === NO_GROUPS) {
      spans[at + 2] = 0;
      return at + 3;
    }
    took(slots === UNFIXED ? Path.GroupsInPlace : Path.FixedGroups);
    for (let i = 0; i < slots.length; i++) spans[at + 2 + i] = slots[i] < 0 ? end + 1 + slots[i] : start + slots[i];
    return at + 2 + 2 * this.strategy.groupCount;
  }
}
