// Scans one stretch of the text for the fingerprint, by the plan for the stretch's own form.
//
// A stretch is usually the window. Where candidates are scarce, a string is only skimmed: its low bytes come in
// at twice the speed, and the window is filled just around each candidate.

import { Address, Path } from "../abi/boundary";
import { Field, Form, PlanField, Scanner, Section, Trait } from "../abi/bytecode";
import { Credit } from "../credit";
import { fillSkimmed } from "../host";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { LF, LineFeeds, loadAhead, Text, Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { scanHashed } from "./hashed";
import { Block } from "./hits";
import { Lookback } from "./lookback";
import { Probe, scanPair, scanProbes, scanTable } from "./probes";

/** Filling the window around a candidate costs what skimming saves on this fraction of the largest window. */
const CANDIDATE_SHIFT = 2;
const SHORT_TEXT = 2048;
/** A scan of any length takes as long as this many units through the DFA. */
const SCAN_COST = 40;

/** The most that a prefilter can have saved up against false alarms, in units. */
export const MAX_CREDIT = 16384;
/** How long one that did not pay stays off. */
export const REST = 1 << 18;

export class Stretch {
  /** 0 when the stretch has no prefilter. */
  static plan: usize = 0;
  /** The byte for a position is at `base + position`. */
  static base: usize = 0;
  static start: i32 = 0;
  static end: i32 = 0;
  /** The first position where the fingerprint would not fit. */
  static hitsEnd: i32 = 0;
  /** `Window.loads` when it was scanned. */
  static window: i32 = 0;
  static skimmed: bool = false;
  static candidates: i32 = 0;
  static next: Block = Block.first();
  static stop: Block = Block.first();

  /** Comes before each search. */
  @inline static forget(): void {
    Stretch.start = 0;
    Stretch.end = 0;
    Stretch.plan = 0;
  }

  @inline static holds(position: i32): bool {
    const inside = <u32>(position - Stretch.start) < <u32>(Stretch.end - Stretch.start);
    return inside && (Stretch.window == Window.loads || Stretch.skimmed);
  }

  /** Where the plan for the window's form is. */
  @inline static planSection(): i32 {
    return Section.Plan + (Running.program.has(Trait.AsciiOnly) ? Form.Ascii : Window.form());
  }

  static scan(plan: usize, base: usize, start: i32, end: i32): Block {
    const scanner = Words.get(plan, PlanField.Scanner);
    // A fingerprint may end in the end of a line.
    if (end == Text.length) store<u8>(base + end, LF);
    Trace.took(Path.Pair + scanner);
    if (scanner == Scanner.Table) return scanTable(plan, base, start, end);
    if (scanner == Scanner.Probes) return scanProbes(plan, base, start, end);
    if (scanner == Scanner.Hashed) return scanHashed(plan, base, start, end);
    return scanPair(plan, base, start, end);
  }

  /** Scans a text that is all in the window, if a plan is at hand. Returns whether that rules out any match. */
  @inline static rulesOutAll(): bool {
    const program = Running.program;
    if (program.prefilterCredit < 0 || Window.end - Window.start != Text.length) return false;
    const plan = program.loadedSection(Stretch.planSection());
    // A fingerprint that begins with the line feed before a line would miss the first line.
    if (!plan || (program.field(Field.Lead) == 1 && !Words.get(plan, PlanField.MinOffset))) return false;
    Trace.took(Path.ShortEntry);
    Stretch.stop = Stretch.scan(plan, Address.Image, 0, Text.length);
    Stretch.next = Block.first();
    Stretch.base = Address.Image;
    Stretch.hitsEnd = Text.length;
    const isClear = Stretch.nextHit(plan, 0) < 0;
    // Where matches come early in each line, the scan costs more than it skips.
    const gain = isClear ? Text.length : -SCAN_COST >> 1;
    program.prefilterCredit = Credit.after(program.prefilterCredit, gain, MAX_CREDIT, REST);
    if (isClear) {
      Trace.took(Path.RuledOut);
      return true;
    }
    Stretch.plan = plan;
    Stretch.end = Text.length;
    Stretch.window = Window.loads;
    Stretch.skimmed = false;
    return false;
  }

  /** The first confirmed hit at or after `position`, or -1. Positions must not go back within a stretch. */
  @inline static nextHit(plan: usize, position: i32): i32 {
    let block = Stretch.next;
    let hit = -1;
    for (const stop = Stretch.stop; block != stop; block = block.following) {
      const passed = max(position - block.position, 0);
      let mask = select<u64>(block.mask & ((<u64>-1) << u64(passed)), 0, passed < 64);
      while (mask && !Probe.confirm(plan, Stretch.base + block.position + <i32>ctz(mask))) mask &= mask - 1;
      if (!mask) continue;
      hit = block.position + <i32>ctz(mask);
      break;
    }
    Stretch.next = block;
    return hit < Stretch.hitsEnd ? hit : -1;
  }

  /** Of the matches, from `floor` on, that hold the fingerprint at `hit` or later. */
  @inline static firstStart(plan: usize, hit: i32, floor: i32): i32 {
    const offset = Words.get(plan, PlanField.MinOffset);
    return offset == Words.get(plan, PlanField.MaxOffset) ? hit - offset : Stretch.earliestStart(plan, hit, floor);
  }

  /** In skimmed text, what looks like a line feed may not be one. */
  static earliestStart(plan: usize, position: i32, floor: i32): i32 {
    const start = Lookback.earliestStart(plan, Stretch.base, position, floor, Classes.byLines && !Stretch.skimmed);
    return max(start - Running.program.field(Field.Lead), floor);
  }
}

/** Scans on from `position`. With `anew`, what the window holds there has been scanned already. */
export function scanStretch(position: i32, anew: bool): void {
  const skimPlan = Stretch.plan && (anew || !Window.holds(position)) ? planToSkim(position) : 0;
  Stretch.skimmed = skimPlan != 0;
  Stretch.start = position;
  Stretch.plan = 0;
  Stretch.candidates = 0;
  if (skimPlan) {
    Stretch.end = position + min(Text.length - position, Window.maxSize);
    Stretch.base = Address.Skimmed - position;
    Trace.took(Path.Skim);
    fillSkimmed(position, Stretch.end);
  } else {
    if (anew || !Window.holds(position)) loadAhead(position);
    Stretch.end = Window.end;
    Stretch.base = Window.base;
    Stretch.window = Window.loads;
  }
  const plan = skimPlan ? skimPlan : planForWindow(position);
  if (!plan) return;

  const end = Stretch.end == Text.length ? Stretch.end : Stretch.end - Words.get(plan, PlanField.Span) + 1;
  Stretch.stop = Stretch.scan(plan, Stretch.base, position, end);
  Stretch.next = Block.first();
  Stretch.plan = plan;
  Stretch.hitsEnd = end;
  Running.steps += (Stretch.end - position) >> 4;
}

/** A pattern that starts at the edge has no starts to skip. It earns its plan by the texts that it reads far into in vain. */
export function noteMiss(steps: i32): void {
  if (steps > SCAN_COST) planForWindow(0);
}

function planForWindow(position: i32): usize {
  const program = Running.program;
  // A short text gains less from a plan, since a search of it has other costs.
  const ahead = Window.end - position;
  const units = Text.length > SHORT_TEXT ? ahead : ahead >> 3;
  if (program.prefilterCredit < 0) {
    program.prefilterCredit = Credit.rested(program.prefilterCredit, units, MAX_CREDIT >> 1);
    return 0;
  }
  const section = Stretch.planSection();
  if (!program.loadedSection(section)) {
    // Each plan must be earned, or one odd line would cost as much as all the rest. A long text repays it by itself.
    const warmup = program.field(Field.Warmup);
    const isLong = Text.length - position > warmup && Window.size == Window.maxSize;
    if (warmup < 0) return 0;
    program.unplanned += units;
    if (program.unplanned < warmup && !isLong) return 0;
    program.unplanned = 0;
  }
  return program.section(section, position);
}

/** Returns 0 unless the last stretch was long and quiet. */
function planToSkim(position: i32): usize {
  const quiet = Stretch.candidates < (Stretch.end - Stretch.start) / (Window.maxSize >> CANDIDATE_SHIFT);
  if (!quiet || !Text.canSkim || LineFeeds.upTo >= 0) return 0;
  const program = Running.program;
  return program.section(Section.Plan + (program.has(Trait.AsciiOnly) ? Form.Ascii : Form.LowBytes), position);
}
