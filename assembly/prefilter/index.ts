// Tells a search where the next match can start.
//
// A plan names a fingerprint that every match holds, how far into the match it lies, and which bytes can come before
// it. So a candidate gives a short range of starts, whether the fingerprint is at the start, middle or end.
// Each window is scanned by the plan for its own form; what straddles two windows is left to the next, or to the DFA.

import { Field, Form, PlanField, Scanner, Section } from "../bytecode";
import { Words } from "../heap";
import { Running } from "../program";
import { loadAhead, Text, Window } from "../text/window";
import { scanHashed } from "./hashed";
import { Block } from "./hits";
import { scanInterleaved } from "./interleaved";
import { earliestStart } from "./lookback";
import { scanProbes } from "./probes";

/** A false alarm costs about as much as this many bytes through the DFA. */
const ALARM_COST = 12;
const MAX_CREDIT = 8192;
/** How long a prefilter that did not pay stays off, in units of text. */
const REST = 1 << 18;
/** The first few failures may be the fault of the sample, so they earn a new plan. */
const REPLANS = 2;
const WORTH_INTERLEAVING = 512;

/** No match starts between the position asked about and `first`. Ask again once those up to `last` are tried. */
export class Starts {
  static first: i32 = 0;
  static last: i32 = 0;
}

class Scanned {
  /** The window that these describe, as `Window.loads`. */
  static window: i32 = 0;
  static start: i32 = 0;
  /** 0 when the window has no prefilter. */
  static plan: usize = 0;
  /** The first position where the fingerprint would not fit in the window. */
  static end: i32 = 0;
  static next: Block = Block.first();
  static stop: Block = Block.first();
}

/** Sets `Starts` for a search from `start`, or returns false if there can be no match. */
export function findStarts(start: i32): bool {
  let position = start;
  while (position < Text.length) {
    if (Scanned.window != Window.loads || position < Scanned.start || position >= Window.end) scanWindow(position);
    const plan = Scanned.plan;
    if (!plan) return offer(position, Window.end == Text.length ? Text.length : Window.end - 1);

    const minOffset = Words.get(plan, PlanField.MinOffset);
    const interleaved = Words.get(plan, PlanField.Scanner) == Scanner.Interleaved;
    const exact = minOffset == Words.get(plan, PlanField.MaxOffset);
    for (let hit = nextHit(position + minOffset); hit >= 0; hit = nextHit(max(hit + 1, position + minOffset))) {
      position = exact ? hit - minOffset : earliestStart(plan, hit, position);
      if (position > hit - minOffset) continue;
      // The interleaved DFA has read this match once already, so even a true hit is work done twice.
      if (interleaved) falseAlarm(hit - position);
      return offerSkipping(start, position, hit - minOffset);
    }

    const atEnd = Window.end == Text.length;
    if (atEnd && !interleaved) break;
    position = earliestStart(plan, max(position, Scanned.end), position);
    // Moving the window on must gain ground, or a long run of possible starts would be scanned again and again.
    if (atEnd || position - Window.start <= (Window.end - Window.start) >> 1) {
      return offerSkipping(start, position, max(position, Scanned.end));
    }
    loadAhead(position);
  }
  if (position == Text.length) return offer(position, position);
  earn(Text.length - start);
  return false;
}

/** Counts `units` read by the DFA in vain against the prefilter, and turns it off if it does not pay. */
export function falseAlarm(units: i32): void {
  if (!Scanned.plan) return;
  const program = Running.program;
  program.credit -= ALARM_COST + min(units >> 1, 64);
  if (program.credit > -MAX_CREDIT) return;
  program.credit = 0;
  Scanned.plan = 0;
  if (program.failures++ >= REPLANS) program.rest = REST;
  else for (let form = 0; form < Form.Count; form++) program.forgetSection(Section.Plan + form);
}

function offer(first: i32, last: i32): bool {
  Starts.first = first;
  Starts.last = last;
  return true;
}

function offerSkipping(start: i32, first: i32, last: i32): bool {
  earn(first - start);
  return offer(first, last);
}

function earn(units: i32): void {
  const program = Running.program;
  program.credit = min(program.credit + min(units, MAX_CREDIT), MAX_CREDIT);
}

function scanWindow(position: i32): void {
  Window.reach(position);
  const program = Running.program;
  Scanned.window = Window.loads;
  Scanned.start = position;
  Scanned.plan = 0;
  if (program.rest > 0) {
    program.rest -= Window.end - position;
    return;
  }
  if (program.field(Field.Warmup) < 0) return;
  const plan = program.section(Section.Plan + Window.form(), position);
  if (!plan) return;

  const end = Window.end == Text.length ? Window.end : Window.end - Words.get(plan, PlanField.Span) + 1;
  const scanner = Words.get(plan, PlanField.Scanner);
  if (scanner == Scanner.Interleaved && end - position < min(WORTH_INTERLEAVING, Window.maxSize >> 1)) return;
  Scanned.next = Block.first();
  if (scanner == Scanner.Probes) Scanned.stop = scanProbes(plan, Window.base, position, end);
  else if (scanner == Scanner.Hashed) Scanned.stop = scanHashed(plan, Window.base, position, end);
  else Scanned.stop = scanInterleaved(plan, position, end);
  Scanned.plan = plan;
  Scanned.end = end;
  Running.steps += (Window.end - position) >> 4;
}

/** The first candidate at or after `position`, or -1. Positions must not go back within a window. */
function nextHit(position: i32): i32 {
  for (let block = Scanned.next; block != Scanned.stop; block = block.following) {
    const passed = max(position - block.position, 0);
    const mask = passed < 64 ? block.mask >> <u64>passed : 0;
    if (!mask) continue;
    Scanned.next = block;
    const hit = block.position + passed + <i32>ctz(mask);
    return hit < Scanned.end ? hit : -1;
  }
  Scanned.next = Scanned.stop;
  return -1;
}
