// Tries the prefilter's hits in one window, where only the bounds of matches are wanted. With one kind of try to allow
// for, a hit takes half the time that it does in quick.ts. Whatever is not settled at once is left for that.

import { Goal, Link, Path } from "../abi/boundary";
import { Field, Form, PlanField } from "../abi/bytecode";
import { Dfa } from "../dfa/cache";
import { runPlain } from "../dfa/run";
import { MAX_CREDIT, Stretch } from "../prefilter/stretch";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Batch } from "./records";

/** In units through the DFA. */
const MISS_COST = 10;

/** For a pattern with no empty match. What is read in vain is paid for by the prefilter, which keeps this linear. */
export function takeHits(batch: Batch): void {
  const program = Running.program;
  const plan = Stretch.plan;
  const dfa = Dfa.forward();
  const lead = program.field(Field.Lead);
  const offset = Words.get(plan, PlanField.MinOffset);
  let position = batch.position;
  let credit = program.prefilterCredit;
  while (batch.count < batch.most && Stretch.holds(position - lead)) {
    const hit = Stretch.nextHit(plan, position - lead + offset);
    if (hit < 0) break;
    const start = Stretch.firstStart(plan, hit, position - lead) + lead;
    credit = min(credit + start - position, MAX_CREDIT);
    position = start;
    // A byte above ASCII may be in the middle of a character.
    if (!Window.holds(start) || (Window.byte(start) >= 0x80 && Window.knownForm != Form.Units)) break;
    Stretch.candidates++;
    const limit = start + min(Window.end - start, program.field(Field.Horizon));
    const end = runPlain(dfa, dfa.start(Goal.Anchored, Classes.before(start)), start, limit, 0);
    credit -= end < 0 ? MISS_COST + dfa.position - start : dfa.position - end;
    if (!(dfa.link & Link.Dead) || credit < 0) break;
    position = max(end, start + 1);
    if (end >= 0) {
      Trace.took(Path.HitMatch);
      batch.add(start, end, 0);
    } else if (start - lead + offset < hit) break;
  }
  program.prefilterCredit = credit;
  batch.position = position;
}
