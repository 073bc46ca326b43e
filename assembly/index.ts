// The module's exports. Each search takes a program, the length of the text, and `Call` flags.

import { Call, RESULT_WORDS } from "./boundary";
import { Class, Context, Field, Trait } from "./bytecode";
import { Dfa } from "./dfa/cache";
import { Goal } from "./dfa/nfa";
import { Budget } from "./groups/budget";
import { allocate, Heap } from "./heap";
import { Stretch, skimWhole } from "./prefilter/stretch";
import { Program, Running } from "./program";
import { findWithBackrefs } from "./search/backrefs";
import { findLines } from "./search/lines";
import { findFirst, findMatches } from "./search/matches";
import { findPatterns } from "./search/patterns";
import { findAny } from "./search/regular";
import { Classes, openText } from "./text/classes";
import { Encoding, LineFeeds, Window } from "./text/window";

export { emptyHeap } from "./heap";

export function heapTop(): usize {
  return Heap.top;
}

/** Makes room for a program whose header has `words`. */
export function createProgram(words: i32, ownLimit: u32): Program {
  return Program.create(words, ownLimit);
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

/** Where the link to the state in which `test` starts on a short text is kept. */
export function testStartOf(program: Program, fromEnd: bool): usize {
  program.select();
  if (fromEnd) return Dfa.reverse().startSlot(Goal.Anchored, program.contextOf(Class.Edge));
  const goal = program.has(Trait.StartsAtEdge) ? Goal.Anchored : Goal.Any;
  return Dfa.forward().startSlot(goal, program.has(Trait.LooksBehind) ? Context.Edge : Context.Other);
}

/** Room for a section of the running program. */
export function allocateWords(words: i32): usize {
  return allocate((<u64>words) << 2);
}

/** Where the doomed threads of a search are kept, with room for `count`. */
export function doomedOf(program: Program, count: i32): usize {
  program.select();
  program.doomedThreads().makeRoom(count);
  return program.doomedThreads().start;
}

function begin(program: Program, length: i32, call: i32): void {
  openText(program, length, call);
  Stretch.forget();
}

export function mayMatch(program: Program, length: i32): bool {
  program.select();
  return skimWhole(length);
}

export function test(program: Program, length: i32, call: i32, start: i32): bool {
  begin(program, length, call);
  const first = start ? Classes.align(start) : 0;
  if (!program.has(Trait.Backrefs)) return findAny(first) >= 0;
  Budget.open(0);
  return findWithBackrefs(first, true) != 0;
}

export function exec(program: Program, length: i32, call: i32, start: i32): bool {
  begin(program, length, call);
  return findFirst(start, program.results);
}

/** With `most` 0, counts the matches and reports none. */
export function matches(program: Program, length: i32, call: i32, start: i32, most: i32): i32 {
  begin(program, length, call);
  return findMatches(start, call, most ? most : i32.MAX_VALUE, most ? program.results : 0);
}

/** With `most` 0, counts the lines and reports none. */
export function lines(program: Program, length: i32, call: i32, start: i32, most: i32): i32 {
  begin(program, length, call);
  return findLines(start, call, most ? most : i32.MAX_VALUE, most ? program.results : 0);
}

export function patterns(program: Program, length: i32, call: i32): i32 {
  begin(program, length, call);
  return findPatterns(program.results);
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
