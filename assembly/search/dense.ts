// Where matches or false starts lie close together, as in a lexer or in `\b\w{4}\b`, one run of the DFA takes each match
// along with the gap before it. Any prefilter or second engine would cost more than the few characters that it saved.

import { Address, Goal, Link, Path } from "../abi/boundary";
import { Field } from "../abi/bytecode";
import { Dfa } from "../dfa/cache";
import { History } from "../dfa/history";
import { runForward } from "../dfa/run";
import { GAVE_UP, NO_MATCH } from "../groups/walk";
import { findStarts, STARTS, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Batch } from "./records";
import { SHORT_TEXT } from "./regular";

/** The longest token, and the most that a run may read past its match. */
const LONGEST_DENSE = 48;

/** It is for the time that single tries rest. What it gives up on is for the general search. */
export function takeDenseMatches(batch: Batch, anchored: bool): void {
  const program = Running.program;
  const goal = anchored ? Goal.Anchored : Goal.Leftmost;
  const starts = changetype<Starts>(STARTS);
  // Unless matches have been near, the prefilter is asked once, since that is how it earns a plan and ends its own rest.
  if (!anchored && !program.tokenReach)
    batch.position = findStarts(batch.position, starts) ? Classes.align(starts.first) : Text.length + 1;
  // Only the tagged DFA knows where a match starts.
  const isTagged = batch.slotCount > 2 || (batch.result != 0 && !anchored);
  const spare = isTagged && !batch.slotCount ? program.spareSlots() : 0;
  const dfa = isTagged ? Dfa.taggedFrom(0, 0) : Dfa.forward();
  while (batch.isOpen) {
    const position = batch.position;
    const slots = spare || !isTagged ? spare : batch.result;
    if (slots) History.begin(position, slots);
    const limit = min(position + program.tokenReach, Text.length + 1);
    const first = dfa.start(goal, Classes.before(position));
    let end = runNear(first, position, limit);
    if (end == GAVE_UP) end = runFar(dfa, first, position);
    if (end == GAVE_UP) break;
    // No match is empty, so none starts at the end of the text.
    batch.position = <u32>end < <u32>Text.length ? end : Text.length + 1;
    if (end < 0) break;
    Trace.took(Path.DenseMatch);
    if (slots) History.readMatch();
    batch.add(slots ? Words.get(slots, 0) : position, end, 0);
  }
}

/** Reads for as long as the rest lasts. Returns the end of the match, `NO_MATCH` or `GAVE_UP`. */
function runFar(dfa: Dfa, first: usize, start: i32): i32 {
  const program = Running.program;
  const limit = start + min(max(LONGEST_DENSE, -program.tryCredit), Text.length + 1 - start);
  const end = runForward(dfa, first, start, limit, 0);
  program.tryCredit = min(program.tryCredit + dfa.position - start, -1);
  program.tokenReach = dfa.position - start <= SHORT_TEXT ? min(LONGEST_DENSE, program.field(Field.Horizon)) : 0;
  const isSettled = (dfa.link & Link.Dead) != 0 || dfa.position > Text.length;
  const isCheap = end < 0 || (dfa.position - end <= LONGEST_DENSE && end - start < program.field(Field.Horizon));
  return isSettled && isCheap ? end : GAVE_UP;
}

/**
 * Most matches end where the DFA dies, so this run saves the work of noting earlier ones. It returns `GAVE_UP` for
 * any other match, and at anything but a known link. For a plain DFA its log is never read.
 */
function runNear(first: usize, start: i32, limit: i32): i32 {
  const columns = Classes.columns;
  const base = Window.base;
  const stop = start < Window.start ? 0 : min(limit, Window.end);
  let link = first;
  let top: usize = Address.Scratch;
  let position = start;
  let tags: usize = 0;
  for (; position < stop; position++) {
    link = load<usize>(link + Classes.columnOf(columns, load<u8>(base + position))) & ~Link.Skip;
    if (link & (Link.Unknown | Link.Dead)) break;
    tags |= link;
    top = History.log(top, link, position);
  }
  Running.steps += position - start;
  if (position == Text.length && position < limit) {
    link = load<usize>(link + ((<usize>Classes.atEnd) << 2)) & ~Link.Skip;
    // A longer text without a match is for the prefilter, so `runFar` must see it.
    if (position - start <= SHORT_TEXT && !((tags | link) & (Link.Unknown | Link.Match))) return NO_MATCH;
  }
  const endsHere = (link & (Link.Unknown | Link.Dead | Link.Match)) == (Link.Dead | Link.Match);
  if (endsHere) History.noteMatch(link, position, top);
  return endsHere ? position : GAVE_UP;
}
