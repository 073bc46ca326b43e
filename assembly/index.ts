// The module's exports. Each search takes a program, the length of the text, and `Call` flags.

import { Call, Goal, Link, RESULT_WORDS } from "./abi/boundary";
import { Field, Form, Section, Trait } from "./abi/bytecode";
import { Bookmark } from "./bookmark";
import { Dfa } from "./dfa/cache";
import { History } from "./dfa/history";
import { lookHolds } from "./dfa/looks";
import { Nfa } from "./dfa/nfa";
import { runFrom, runReverse } from "./dfa/run";
import { Backtracker } from "./groups/backtrack";
import { Budget } from "./groups/budget";
import { FarGroup } from "./groups/far-group";
import { allocate, releaseOwner } from "./heap";
import { MAX_CREDIT, noteMiss, Stretch } from "./prefilter/stretch";
import { Program, Running } from "./program";
import { findLines } from "./search/lines";
import { findMatches, hasMatch } from "./search/matches";
import { findPatterns } from "./search/patterns";
import { FRESH_TRY_CREDIT, parseOnce } from "./search/quick";
import { SHORT_TEXT } from "./search/regular";
import { classAt, openText } from "./text/classes";
import { Encoding, LineFeeds, Window } from "./text/window";

export { allocateSection } from "./program";

/** The host seldom follows a DFA for more units than this. */
const MOST_FOLLOWED = 256;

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

/** Readies a program once its header is written. Returns where its results go. */
export function prepare(program: Program, resultWords: i32): usize {
  program.prefilterCredit = MAX_CREDIT >> 1;
  program.tryCredit = min(FRESH_TRY_CREDIT, program.field(Field.Overrun));
  program.walkCredit = -max(program.field(Field.WalkWarmup), 0);
  if (resultWords > RESULT_WORDS) program.results = allocate((<u64>(resultWords + 4)) << 2);
  return program.results;
}

/**
 * For a host that follows a DFA itself, where the tables do not tell: makes one run, which builds the states that it
 * needs. Returns the far end of the match, or -1. The bookmark's debt is then the steps that it took, and its position
 * the address of the links to the start states, as `Dfa.startSlot` lays them out.
 */
export function runAt(program: Program, length: i32, call: i32, start: i32, section: Section, goal: Goal): i32 {
  open(program, length, call);
  const stopOn = call & Call.Test ? Link.Match : 0;
  let dfa: Dfa;
  if (section == Section.Tagged) dfa = Dfa.taggedFrom(start, program.spareSlots());
  else dfa = section == Section.Reverse ? Dfa.reverse() : Dfa.forward();
  Bookmark.shared().position = <i32>dfa.startSlot(Goal.Anchored, 0);
  const found =
    section == Section.Reverse ? runReverse(dfa, length, start, stopOn) : runFrom(dfa, start, length + 1, stopOn, goal);
  // A skip passes characters without learning their classes, and the host needs those too.
  const end = Window.knownForm == Form.Ascii ? start : min(dfa.position, start + MOST_FOLLOWED);
  for (let position = start; position < end; position++) classAt(position);
  Bookmark.shared().debt = Budget.debt();
  return found;
}

/** For the same host, after its own tagged run: reads the groups from its log, which ends at `top`, into `slots`. */
export function readLog(program: Program, start: i32, end: i32, link: usize, top: usize, slots: usize): void {
  program.select();
  History.begin(start, slots);
  History.noteMatch(link & ~Link.Skip, end, top);
  History.readMatch();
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
  FarGroup.forget();
  Backtracker.search++;
  const bookmark = Bookmark.shared();
  if (!(call & Call.Resume)) {
    bookmark.debt = 0;
    bookmark.lookSteps = 0;
    bookmark.hasLookTables = 0;
  }
  Budget.open(bookmark.debt);
}

/**
 * Finds up to `most` matches or lines from `start`, and returns how many. With `most` 0, it counts them all and reports
 * none. The bookmark means something only if it found `most`.
 */
export function search(program: Program, length: i32, call: i32, start: i32, most: i32): i32 {
  open(program, length, call);
  const isWhole = !start && !(call & (Call.Anchored | Call.Lines));
  if (isWhole && length > SHORT_TEXT && Stretch.rulesOutAll()) return 0;
  const isOneTry = isWhole && program.has(Trait.StartsAtEdge);
  let count = -1;
  if (isOneTry && call & Call.Groups && (call & Call.Once || most > 1)) count = parseOnce(program.results);
  // A test leaves the results alone, since the host may be gathering lines there.
  else if (isOneTry && call & Call.Test && program.has(Trait.Verifies)) count = parseOnce(program.spareSlots());
  if (count < 0) count = findAll(start, call, most);
  if (isOneTry && !count) noteMiss(Budget.debt());
  return count;
}

function findAll(start: i32, call: i32, most: i32): i32 {
  if (call & Call.Test) return i32(hasMatch(start, call));
  const results: usize = most ? Running.program.results : 0;
  const wanted = most ? most : i32.MAX_VALUE;
  return call & Call.Lines ? findLines(start, call, wanted, results) : findMatches(start, call, wanted, results);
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
