// Searches for many patterns. To tell which match, it first narrows them down to suspects, and then runs only those:
//
//   a short string, and rules that are large or have thrashed    an index of their literals, and shared automata
//                                                                 for the rules that have none
//   anything else                                                 shared automata for all of them
//
// Lines and successive matches come from one automaton, and from each member that cannot be part of it. If that thrashes,
// lines are tested one by one, and matches are sought only for the members that have any in the text.

import type { Text } from "../../arguments.ts";
import { Anchor, type Shape } from "../../compile/analyse/shape.ts";
import type { Requirement } from "../../compile/literals/requirement.ts";
import { tooLarge } from "../../compile/size.ts";
import { currentTuning } from "../../compile/tuning.ts";
import { type Limits, mayCountBounds } from "../../limits.ts";
import { isSurrogate, lengthOf, unitAt } from "../../strings.ts";
import { decodeUtf8 } from "../../utf8.ts";
import { Cursor, type Results } from "../cursor.ts";
import { Call, type Matcher } from "../matcher.ts";
import { Path, took } from "../paths.ts";
import { LONGEST_SUMMARISED, summarise, summaryMeets } from "../shortcuts/summary.ts";
import { LONGEST_SHORT } from "../wasm/held-text.ts";
import { expectEngine } from "../wasm/instance.ts";
import { Automata, allowanceOf } from "./automata.ts";
import { GramIndex, hasKeys } from "./gram-index.ts";
import { LineBlocks, type LineSearcher } from "./line-blocks.ts";
import { Marks } from "./marks.ts";
import { MergedLines, MergedMatches } from "./merged.ts";
import { type Part, Purpose, partsOf } from "./parts.ts";
import { Trial } from "./trial.ts";

/** With more members than this, each gram has too many, and they are mostly words that one trie serves better. */
const MOST_INDEXED = 20_000;
// Work is counted in the time that one member takes for one unit: for a unit's summary, and to compile an instruction.
const SUMMARY_WORK = 16;
const COMPILING_WORK = 1000;
const LONGEST_COMMON_MATCH = 2;
/** A trie of words soon has all its states. Rules without literals may never, so they get less time to show it. */
const PATIENCE_WITHOUT_LITERALS = 0.25;

export class SetMatcher implements LineSearcher {
  private indexes: boolean;
  /** What the index may still spend on longer texts. It starts at the cost of the automata that would serve them better. */
  private longWorkLeft: number;
  private readonly blocks: LineBlocks | null;
  private readonly trial: Trial;
  private readonly readsUtf8: boolean;
  private readonly marks: Marks;
  private readonly mixesUnits: boolean;
  private knownParts: Part[] | undefined;
  private partsWithoutPairs: Part[] | undefined;
  /** Whether the members have one rule for an empty match that follows another. */
  private agreeOnEmpty: boolean | undefined;
  private all: Automata | undefined;
  private indexed: { index: GramIndex; rest: Automata } | undefined;

  constructor(
    readonly members: readonly Matcher[],
    readonly limits: Readonly<Limits>,
  ) {
    const size = members.reduce((sum, { sizes }) => sum + sizes.size, 0);
    // Members that are too large together run in several programs, and their large bounds are seldom written out.
    const counted = mayCountBounds(limits) ? members.filter(({ sizes }) => !sizes.hasLargeBounds) : members;
    if (counted.reduce((sum, { sizes }) => sum + sizes.size, 0) > limits.programSize) throw tooLarge(limits);
    expectEngine();
    const tuning = currentTuning();
    this.indexes = size > tuning.indexedSize && members.length <= MOST_INDEXED;
    this.longWorkLeft = size * COMPILING_WORK;
    // The automaton is so much the quicker on lines that it gets longer to settle down.
    this.blocks =
      members.length > 1 && members.length <= MOST_INDEXED ? new LineBlocks(this, 2 * allowanceOf(size, tuning)) : null;
    this.trial = new Trial(2 * allowanceOf(size, tuning));
    this.mixesUnits = new Set(members.map(({ patterns }) => patterns[0].units === true)).size > 1;
    this.readsUtf8 = members.every(({ options }) => !options.singleByte);
    this.marks = new Marks(members.length);
  }

  /** The one program for all the members, if there is such a thing. */
  get whole(): Matcher | null {
    return this.parts.length === 1 ? this.parts[0].matcher : null;
  }

  test(text: Text): boolean {
    return this.narrow(text, true) || this.marks.matching(this.members, text, 1).length > 0;
  }

  whichMatch(text: Text): number[] {
    this.narrow(text, false);
    return this.marks.matching(this.members, text, this.members.length);
  }

  /** The first member that matches, whose `spans` are left holding its match; or -1. */
  exec(text: Text): number {
    const { marks, members } = this;
    this.narrow(text, false);
    let index = marks.next(0);
    while (index >= 0 && members[index].search(text, 0, Call.Groups, 1, null) === 0) index = marks.next(index + 1);
    return index;
  }

  matches(text: Text): Results {
    const { whole, members } = this;
    if (this.trial.fails(this.parts, text)) return new MergedMatches(members, this.partsMatchingIn(text), text);
    const isPosix = ({ patterns }: Matcher): boolean => (patterns[0].order ?? "posix") === "posix";
    this.agreeOnEmpty ??= members.every(isPosix) || !members.some(isPosix);
    if (whole !== null && this.agreeOnEmpty) return new Cursor(whole, text, 0, 0);
    if (this.purposeFor(text) === Purpose.Matches) return new MergedMatches(members, this.parts, text);
    this.partsWithoutPairs ??= partsOf(members, [...members.keys()], this.limits, Purpose.MatchesWithoutPairs);
    return new MergedMatches(members, this.partsWithoutPairs, text);
  }

  lines(text: Text, call: number): Results {
    return this.blocks?.lines(text, call) ?? this.linesAtOnce(text, call);
  }

  countLines(text: Text, call: number): number {
    return this.blocks?.count(text, call) ?? this.countAtOnce(text, call);
  }

  linesAtOnce(text: Text, call: number): Results {
    const { whole } = this;
    return whole !== null ? new Cursor(whole, text, 0, call) : new MergedLines(this.parts, text, call);
  }

  countAtOnce(text: Text, call: number): number {
    if (this.whole !== null) return this.whole.search(text, 0, call, 0, null);
    let count = 0;
    for (const lines = this.linesAtOnce(text, call); lines.advance(); ) count++;
    return count;
  }

  explain(): string {
    const { whole, parts } = this;
    const title = ({ indices }: Part): string =>
      indices.length > 1 ? `${indices.length} patterns` : `pattern ${indices[0]}`;
    const programs = whole?.explain() ?? parts.map((part) => `${title(part)}\n\n${part.matcher.explain()}`).join("\n");
    return this.indexes ? `short strings: only the patterns whose literals they hold are run\n\n${programs}` : programs;
  }

  private get parts(): readonly Part[] {
    this.knownParts ??= partsOf(this.members, [...this.members.keys()], this.limits, Purpose.Matches);
    return this.knownParts;
  }

  /** Parts whose matches overlap must search again, so the fewer the better. */
  private purposeFor(text: Text): Purpose {
    const mindsPairs = !this.mixesUnits || (typeof text === "string" && hasSurrogates(text));
    return mindsPairs ? Purpose.Matches : Purpose.MatchesWithoutPairs;
  }

  /** In a long text they still share an automaton, which keeps the search linear. */
  private partsMatchingIn(text: Text): Part[] {
    took(Path.MatchingMembers);
    const indices = this.whichMatch(text);
    const lists = lengthOf(text) > LONGEST_SHORT ? [indices] : indices.map((index) => [index]);
    const purpose = this.purposeFor(text);
    return lists.flatMap((list) => partsOf(this.members, list, this.limits, purpose));
  }

  /** Marks the members that may match. With `any`, it returns true as soon as one is known to. */
  private narrow(text: Text, any: boolean): boolean {
    const { marks } = this;
    marks.clear();
    const string = this.indexes && this.suitsIndex(text) ? this.stringOf(text) : null;
    if (string !== null) {
      this.indexed ??= this.buildIndex();
      summarise(string);
      this.indexed.index.mark(lengthOf(string), marks);
      const isLong = lengthOf(text) > LONGEST_SHORT;
      if (isLong || string !== text) this.screenSuspects();
      if (isLong) this.longWorkLeft -= lengthOf(text) * (SUMMARY_WORK + marks.count);
      if (this.suitsIndex(text)) return this.indexed.rest.run(text, marks, any);
      marks.clear();
    }
    this.all ??= this.buildAll();
    const isKnown = this.all.run(text, marks, any);
    this.indexes ||= this.all.hasThrashed && this.members.length <= MOST_INDEXED;
    return isKnown;
  }

  /** A few long lines among many short ones are not worth automata for all the members. */
  private suitsIndex(text: Text): boolean {
    return lengthOf(text) <= (this.longWorkLeft > 0 ? LONGEST_SUMMARISED : LONGEST_SHORT);
  }

  /** A string that holds every literal that the text does, for any member; or null. */
  private stringOf(text: Text): string | null {
    if (typeof text === "string") return text;
    return this.readsUtf8 || text.every((byte) => byte < 0x80) ? decodeUtf8(text) : null;
  }

  /** Holds the suspects to the summary, for counting them, or because a member does not screen bytes itself. */
  private screenSuspects(): void {
    const { marks, members } = this;
    for (let index = marks.next(0); index >= 0; index = marks.next(index + 1)) {
      if (!summaryMeets(members[index].requirement)) marks.acquit(index);
    }
  }

  private buildAll(): Automata {
    const { members } = this;
    const lists: number[][] = [[], []];
    members.forEach(({ sizes }, index) => {
      lists[Number(counts(sizes.shape as Shape))].push(index);
    });
    return new Automata(members, lists, this.limits);
  }

  private buildIndex(): { index: GramIndex; rest: Automata } {
    const { members, limits } = this;
    const requirements = new Map<number, Requirement>();
    const unindexed: number[][] = [[], [], []];
    members.forEach(({ requirement, sizes }, index) => {
      if (hasKeys(requirement)) requirements.set(index, requirement);
      else unindexed[familyOf(sizes.shape as Shape)].push(index);
    });
    const rest = new Automata(members, unindexed, limits, PATIENCE_WITHOUT_LITERALS);
    return { index: new GramIndex(requirements), rest };
  }
}

/**
 * Members that behave alike share automata. Anchored ones die early. Short ones match all along a text, and would have
 * every state of the others report a match.
 */
function familyOf({ anchors, min }: Shape): number {
  return anchors & Anchor.Start ? 0 : min <= LONGEST_COMMON_MATCH ? 1 : 2;
}

/** As `^[0-9a-f]{32}$` does. Beside such a member, every state of the others would have a copy for each position. */
function counts({ anchors, isFixed }: Shape): boolean {
  return isFixed && (anchors & Anchor.Start) !== 0;
}

function hasSurrogates(text: string): boolean {
  for (let i = 0; i < lengthOf(text); i++) if (isSurrogate(unitAt(text, i))) return true;
  return false;
}
