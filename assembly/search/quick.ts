// Most matches begin at the first place where one could, and show their end soon. This tries each such place alone,
// by a walk or by the DFA. That is slow where tries often fail or lie close together, and could take quadratic time. So
// tries have a credit, and while they rest one run of the DFA takes all starts: in dense.ts, or the general search.

import { Goal, Link, Path } from "../abi/boundary";
import { Field, Section, Step, StepField, Trait } from "../abi/bytecode";
import { Credit } from "../credit";
import { Dfa } from "../dfa/cache";
import { History } from "../dfa/history";
import { runForward, runFrom, runPlain, runTagged, skipIdle } from "../dfa/run";
import { Steps } from "../groups/steps";
import { GAVE_UP, NO_MATCH } from "../groups/walk";
import { chargePrefilter, falseAlarm, findStarts, STARTS, Starts } from "../prefilter/index";
import { Stretch } from "../prefilter/stretch";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { takeDenseMatches } from "./dense";
import { fillWithMatch } from "./groups";
import { takeHits } from "./hits";
import { Batch } from "./records";
import { skipToRecurrence } from "./recurrence";
import { LONGEST_TRY, SHORT_TEXT, suitsEnd } from "./regular";
import { takeRuns } from "./runs";
import { mayWalk, NEEDS_WALK, restWalk, tryByWalk } from "./walks";

/** A try by the DFA reads no further, so that little is read twice. */
const LONGEST_QUICK = 2048;

// In units of text through the DFA. A try earns what the prefilter skipped before it, and what its match covers.
const MATCH_COST = 12;
const MISS_COST = 24;
/** A miss right after another surprises no branch. */
const NEXT_MISS_COST = 8;
export const FRESH_TRY_CREDIT = 256;
const MAX_TRY_CREDIT = 4096;
const REST = 1 << 13;
/** What each search counts towards the end of a rest, unless the last match was too near for a try to do better. */
const SEARCH_WORK = 128;

const enum Way {
  PlainDfa,
  TaggedDfa,
  Walk,
}

/** Adds matches to the batch. If that is still open afterwards, the next is for the general search. */
export function takeQuickMatches(batch: Batch, anchored: bool): void {
  const program = Running.program;
  const isPinned = anchored || program.has(Trait.StartsAtEdge);
  const runStep: usize = isPinned ? 0 : oneRunStep();
  if (runStep) takeRuns(runStep, batch, false);
  else if (!isPinned && suitsEnd(batch.position)) return;
  if (batch.isOpen && program.tryCredit >= 0) {
    if (runStep || (!batch.slotCount && !program.has(Trait.Verifies | Trait.MovesStart)))
      tryEachStart(batch, anchored, Way.PlainDfa);
    else if (mayWalk()) tryEachStart(batch, anchored, Way.Walk);
    else if (!program.has(NEEDS_WALK))
      tryEachStart(batch, anchored, program.has(Trait.GroupsAreMatch) ? Way.PlainDfa : Way.TaggedDfa);
  }
  if (program.tryCredit >= 0) return;
  if (batch.isOpen && program.has(Trait.MayBeDense) && program.aloneCredit <= 0) takeDenseMatches(batch, anchored);
  program.tryCredit = Credit.rested(program.tryCredit, program.tokenReach ? 1 : SEARCH_WORK, FRESH_TRY_CREDIT);
}

/**
 * Parsing a line, or testing it by a walk, is one try at its start. Setting up a batch for it would take a third as
 * long again. Returns how many matches it has left in `slots`, or -1 if this way does not serve.
 */
export function parseOnce(slots: usize): i32 {
  const program = Running.program;
  if (program.has(Trait.MovesStart | Trait.WalkOnlyTells)) return -1;
  let end = GAVE_UP;
  if (mayWalk()) end = tryByWalk(0, 0, Text.length, slots);
  else if (!program.has(NEEDS_WALK)) end = parseByDfa(slots);
  if (end < 0) return end == NO_MATCH ? 0 : -1;
  program.checkHorizon(end);
  Trace.took(Path.ParseOnce);
  Words.set(slots, 0, 0);
  Words.set(slots, 1, end);
  return 1;
}

function parseByDfa(slots: usize): i32 {
  const isTagged = !Running.program.has(Trait.GroupsAreMatch);
  const dfa = isTagged ? Dfa.taggedFrom(0, slots) : Dfa.forward();
  const stepsBefore = Running.steps;
  const end = runFrom(dfa, 0, Text.length + 1, 0);
  restWalk(Running.steps - stepsBefore);
  if (isTagged) History.readMatch();
  else fillWithMatch(slots, 0, end);
  return end;
}

/** The step of a pattern that is one run, or 0 if that cannot serve. */
function oneRunStep(): usize {
  const program = Running.program;
  if (!program.has(Trait.OneRun) || program.field(Field.WalkWarmup) < 0) return 0;
  const steps = program.section(Section.Walk);
  return steps && Steps.field(steps, StepField.Op) <= Step.OpenRun && program.field(Field.Horizon) > 64 ? steps : 0;
}

function tryEachStart(batch: Batch, anchored: bool, way: Way): void {
  const walks = way == Way.Walk;
  const tagged = way == Way.TaggedDfa;
  const program = Running.program;
  const isPinned = anchored || program.has(Trait.StartsAtEdge);
  const isPlain = way == Way.PlainDfa;
  const runStep: usize = !isPlain || isPinned ? 0 : oneRunStep();
  const starts = changetype<Starts>(STARTS);
  const takesHits = !isPinned && batch.slotCount <= 2 && program.has(Trait.MayBeDense);
  const matchCost = program.has(Trait.MayBeDense) ? MATCH_COST : 0;
  let position = batch.position;
  let last = Text.length - position <= SHORT_TEXT ? Text.length : -1;
  let passed = position;
  let credit = program.tryCredit;
  if (position && isPinned && !anchored) position = Text.length + 1;
  while (batch.count < batch.most && position <= Text.length && credit >= 0) {
    if (!isPinned) {
      let isLikely: bool = false;
      if (position > last) {
        const found = findStarts(position, starts);
        position = found ? Classes.align(starts.first) : Text.length + 1;
        last = found ? starts.last : Text.length;
        isLikely = Stretch.plan != 0;
      }
      if (program.field(Field.NearestReference)) position = skipToRecurrence(position, Text.length);
      if (position < last && !isLikely)
        position = skipIdle(tagged ? Dfa.taggedFrom(position, 0) : Dfa.forward(), position, last);
      if (position > last) continue;
    }

    const slots: usize = batch.slotCount ? batch.result : walks ? program.spareSlots() : 0;
    const dfa = walks ? changetype<Dfa>(0) : tagged ? Dfa.taggedFrom(position, slots) : Dfa.forward();
    const end = walks ? tryByWalk(passed, position, Text.length, slots) : tryByDfa(dfa, position, slots, tagged);
    if (end == GAVE_UP || (end >= 0 && program.has(Trait.WalkOnlyTells)) || (end == position && anchored)) break;
    if (Stretch.plan) credit = min(credit, MAX_TRY_CREDIT) + min(position - passed, MAX_TRY_CREDIT);
    // By sed's rule an empty match right after another is skipped.
    if (end == NO_MATCH || (end == batch.previous && !batch.takesAdjacentEmpty)) {
      const read = walks ? 0 : dfa.position - position;
      // The prefilter will claim to have skipped what was read here.
      if (position == last) falseAlarm(2 * read);
      if (end < 0 && !isPinned && !(walks && program.has(NEEDS_WALK)))
        credit -= read + (position - passed > 1 ? MISS_COST : NEXT_MISS_COST);
      passed = position;
      position = isPinned ? Text.length + 1 : Classes.align(position + 1);
      continue;
    }

    if (isPlain && slots) fillWithMatch(slots, position, end);
    program.checkHorizon(end - position);
    Trace.took(Path.QuickMatch);
    // Where matches cover the text, as lines or sentences do, scanning it first skips nothing.
    chargePrefilter((end - position) >> 2);
    const start = program.has(Trait.MovesStart) ? max(position, Words.get(slots, 1)) : position;
    batch.add(start, end, isPlain ? dfa.pattern : 0);
    batch.previous = end;
    batch.position = end == position ? Classes.align(end + 1) : end;
    if (isPinned && !anchored) batch.position = Text.length + 1;
    if (runStep) takeRuns(runStep, batch, end - passed <= MATCH_COST);
    else if (takesHits && Stretch.plan && !Stretch.skimmed) takeHits(batch);
    credit += min(batch.position - position - matchCost, MAX_TRY_CREDIT - credit);
    passed = position = batch.position;
  }
  batch.position = position;
  program.tryCredit = credit < 0 ? credit - REST : credit;
}

function tryByDfa(dfa: Dfa, start: i32, slots: usize, tagged: bool): i32 {
  const program = Running.program;
  const isOnlyTry = program.has(Trait.StartsAtEdge);
  const limit = (isOnlyTry ? Text.length : start + min(Text.length - start, LONGEST_QUICK)) + 1;
  const stepsBefore = Running.steps;
  const first = dfa.start(Goal.Anchored, Classes.before(start));
  let end = tagged ? runTagged(dfa, first, start, limit, 0) : runPlain(dfa, first, start, limit, 0);
  // A match that is still growing is not read in vain.
  while ((dfa.link & (Link.Match | Link.Dead)) == Link.Match && dfa.position <= Text.length) {
    const further = dfa.position + min(Text.length - dfa.position, LONGEST_QUICK) + 1;
    end = max(end, runForward(dfa, dfa.link, dfa.position, further, 0));
  }
  if (slots) restWalk(Running.steps - stepsBefore);
  const overrun = end < 0 ? 0 : dfa.position - end;
  if (!(dfa.link & Link.Dead) || (overrun > min(LONGEST_TRY, program.field(Field.Overrun)) && !isOnlyTry))
    end = GAVE_UP;
  else if (tagged) History.readMatch();
  return end;
}
