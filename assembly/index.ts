// The module's exports. Each search takes a program, the length of the text, and `Call` flags.

import { Bookmark } from "./bookmark";
import { Call, Goal, Link, RESULT_WORDS } from "./boundary";
import { Field, Form, Trait } from "./bytecode";
import { Dfa } from "./dfa/cache";
import { lookHolds } from "./dfa/looks";
import { Nfa } from "./dfa/nfa";
import { Budget } from "./groups/budget";
import { allocate, releaseOwner } from "./heap";
import { Stretch } from "./prefilter/stretch";
import { Program, Running } from "./program";
import { findFirst } from "./search/first";
import { findLines } from "./search/lines";
import { findMatches } from "./search/matches";
import { findPatterns } from "./search/patterns";
import { MATCH, Match } from "./search/records";
import { findAny, tryAt } from "./search/regular";
import { findVerified } from "./search/verified";
import { Classes, openText } from "./text/classes";
import { makeImage } from "./text/image";
import { Encoding, LineFeeds, Window } from "./text/window";

export { allocateSection } from "./program";
export { summarise } from "./text/summary";

/** Makes room for a program whose header has `words`. It may come to hold `limit` bytes. */
export function createProgram(words: i32, limit: u32): Program {
  Nfa.testLook = lookHolds;
  return Program.create(words, limit);
}

/** Frees all that a program holds, and returns how many bytes that was. */
export function releaseProgram(program: Program): u32 {
  const bytes = program.bytes;
  releaseOwner(program);
  return bytes;
}

export function headerOf(program: Program): usize {
  return program.address(0);
}

/** Readies a program once its header is written. Returns where its results go. */
export function prepare(program: Program, resultWords: i32): usize {
  program.rest = program.field(Field.Warmup);
  if (resultWords > RESULT_WORDS) program.results = allocate((<u64>(resultWords + 4)) << 2);
  return program.results;
}

// The host can run the DFA itself, on ASCII and without look-arounds. These two build what it finds missing.

/** Where the links to the start states are kept, as `Dfa.startSlot` lays them out. */
export function startLinksOf(program: Program, reversed: bool): usize {
  program.select();
  return (reversed ? Dfa.reverse() : Dfa.forward()).startSlot(Goal.Anchored, 0);
}

/** The link from a state on a class, or with `from` 0 the link to the anchored start next to that class. */
export function buildLink(program: Program, reversed: bool, from: usize, charClass: i32, position: i32): usize {
  program.select();
  const dfa = reversed ? Dfa.reverse() : Dfa.forward();
  return from ? dfa.next(from & ~Link.Skip, charClass, position) : dfa.start(Goal.Anchored, charClass);
}

/** Where the dead ends of a search are kept, with room for `count`. */
export function deadEndsOf(program: Program, count: i32): usize {
  program.select();
  program.deadEnds().makeRoom(count);
  return program.deadEnds().start;
}

function open(program: Program, length: i32, call: i32): void {
  openText(program, length, call);
  Stretch.forget();
  const bookmark = Bookmark.shared();
  if (!(call & Call.Resume)) {
    bookmark.debt = 0;
    bookmark.lookSteps = 0;
  }
  Budget.open(bookmark.debt);
}

class Entry {
  /** Opens the text, unless one look at a short text rules out a match. Most calls on short texts end here. */
  @inline static admits(program: Program, length: i32, given: i32): bool {
    let call = given;
    let plan: usize = call & Call.Anchored || program.has(Trait.StartsAtEdge) ? 0 : Stretch.planAtHand(program);
    if (plan && call & Call.InUnits && makeImage(length) == Form.Ascii)
      call ^= Call.InUnits | Call.InImage | Call.Ascii;
    if (!(call & Call.Ascii || (call & Call.InImage && program.has(Trait.AsciiOnly)))) plan = 0;
    if (plan && !Stretch.scanWhole(program, plan, length)) return false;
    open(program, length, call);
    if (plan) Stretch.keepWhole(plan);
    return true;
  }
}

export function test(program: Program, length: i32, call: i32, start: i32): bool {
  if (!Entry.admits(program, length, call)) return false;
  const first = start ? Classes.align(start) : 0;
  const anchored = (call & Call.Anchored) != 0;
  if (program.has(Trait.Verifies)) return findVerified(first, anchored, changetype<Match>(MATCH), 0);
  return (anchored ? tryAt(first, Link.Match) : findAny(first)) >= 0;
}

export function exec(program: Program, length: i32, call: i32, start: i32): bool {
  return Entry.admits(program, length, call) && findFirst(start, call, program.results);
}

/** With `most` 0, counts the matches and reports none. If it finds none, the bookmark means nothing. */
export function matches(program: Program, length: i32, call: i32, start: i32, most: i32): i32 {
  if (!Entry.admits(program, length, call)) return 0;
  return findMatches(start, call, most ? most : i32.MAX_VALUE, most ? program.results : 0);
}

/** With `most` 0, counts the lines and reports none. */
export function lines(program: Program, length: i32, call: i32, start: i32, most: i32): i32 {
  open(program, length, call);
  return findLines(start, call, most ? most : i32.MAX_VALUE, most ? program.results : 0);
}

/** Leaves the steps that it took as the bookmark's debt. */
export function patterns(program: Program, length: i32, call: i32, most: i32, allowance: i32): i32 {
  open(program, length, call);
  const count = findPatterns(most, allowance, program.results);
  Bookmark.shared().debt = Budget.debt();
  return count;
}

export function lineFeeds(length: i32, call: i32, windowSize: i32): i32 {
  Window.open(length, call & Call.String ? Encoding.Utf16 : Encoding.Utf8, windowSize, call);
  LineFeeds.upTo = 0;
  LineFeeds.count = 0;
  return LineFeeds.before(length);
}

export function steps(): f64 {
  return <f64>Running.steps;
}
