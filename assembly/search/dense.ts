// Where matches are short and close together, as in a lexer, one run of the DFA takes each along with the gap before it.
// Any prefilter or second engine would cost more than the few characters that it saved.

import { Address, Goal, Link, Path } from "../abi/boundary";
import { Field, Trait } from "../abi/bytecode";
import { Dfa } from "../dfa/cache";
import { History } from "../dfa/history";
import { runForward } from "../dfa/run";
import { Running } from "../program";
import { Classes } from "../text/classes";
import { Text, Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Batch } from "./records";

/** A run gives up after this many units. */
export const LONGEST_DENSE = 48;
/** Matches whose groups are not wanted are worth a tagged DFA after this many. */
const MANY_MATCHES = 16;

/** Only a count can do without the tagged DFA, which knows where a match starts. */
export function suitsDenseLoop(batch: Batch): bool {
  const program = Running.program;
  if (!program.has(Trait.MayBeDense)) return false;
  if (!batch.result || program.tagged || batch.count >= MANY_MATCHES) return true;
  return batch.slotCount > 2;
}

export function takeDenseMatches(batch: Batch, goal: Goal): void {
  const program = Running.program;
  const reach = min(LONGEST_DENSE, program.field(Field.Horizon));
  const isTagged = batch.slotCount > 2 || (batch.result != 0 && goal != Goal.Anchored);
  const spare = isTagged && !batch.slotCount ? program.spareSlots() : 0;
  while (batch.isOpen) {
    const position = batch.position;
    const slots = spare || !isTagged ? spare : batch.result;
    const dfa = slots ? Dfa.taggedFrom(position, slots) : Dfa.forward();
    const limit = min(position + reach, Text.length + 1);
    const first = dfa.start(goal, Classes.before(position));
    let end = slots ? Token.run(dfa, first, position, limit, true) : Token.run(dfa, first, position, limit, false);
    if (end < 0) {
      end = runForward(dfa, first, position, limit, 0);
      if (!(dfa.link & Link.Dead) && dfa.position <= Text.length) break;
    }
    // No match is empty, so none starts at the end of the text.
    batch.position = <u32>end < <u32>Text.length ? end : Text.length + 1;
    if (end < 0) break;
    Trace.took(Path.DenseMatch);
    if (slots) changetype<History>(dfa.history).readMatch();
    batch.add(slots ? Words.get(slots, 0) : position, end, 0);
  }
}

class Token {
  /**
   * Most matches end where the DFA dies, so this run keeps no note of earlier ones, and takes a third of the
   * instructions. It returns -1 for any other, and at anything but a known link.
   */
  @inline static run(dfa: Dfa, first: usize, start: i32, limit: i32, tagged: bool): i32 {
    const columns = Classes.columns;
    const base = Window.base;
    const stop = start < Window.start ? 0 : min(limit, Window.end);
    let link = first;
    let top: usize = Address.Scratch;
    let position = start;
    for (; position < stop; position++) {
      link = load<usize>(link + Classes.columnOf(columns, load<u8>(base + position))) & ~Link.Skip;
      if (link & (Link.Unknown | Link.Dead)) break;
      if (tagged) top = History.log(top, link, position);
    }
    if (position == Text.length && position < limit)
      link = load<usize>(link + ((<usize>Classes.atEnd) << 2)) & ~Link.Skip;
    const endsHere = (link & (Link.Unknown | Link.Dead | Link.Match)) == (Link.Dead | Link.Match);
    if (tagged && endsHere) changetype<History>(dfa.history).noteMatch(link, position, top);
    Running.steps += position - start;
    return endsHere ? position : -1;
  }
}
