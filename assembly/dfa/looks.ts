// Look-around of more than one character. The body is an automaton of its own, which runs from the position in
// question and usually stops within a few characters. Bodies that run far could take quadratic time. So once they
// have cost as much as a pass over the text, that pass is made, and the host keeps a table of one bit a position.

import { Goal, Link, Path } from "../abi/boundary";
import { Field, LOOK_BITS, Look, Section } from "../abi/bytecode";
import { Bookmark } from "../bookmark";
import { allocateZeroed } from "../heap";
import { loadSection, readLookTable, writeLookTable } from "../host";
import { Running } from "../program";
import { Classes, classAt, classBefore, isCrlf } from "../text/classes";
import { Decoded } from "../text/decode";
import { LineFeeds, Text } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Dfa } from "./cache";
import { runFrom, runReverse } from "./run";

/** Runs of up to this many steps add only a constant factor, so they are not counted. */
const SHORT_RUN = 64;

export function lookHolds(operand: i32, position: i32): bool {
  return bodyMatches(operand >> LOOK_BITS, (operand & Look.Behind) != 0, position) != ((operand & Look.Negated) != 0);
}

function bodyMatches(look: i32, behind: bool, position: i32): bool {
  const bookmark = Bookmark.shared();
  const known = bookmark.hasLookTables ? readLookTable(look, position) : -1;
  if (known >= 0) return known != 0;
  const overrun = Running.program.field(Field.Overrun);
  if (!overrun || bookmark.lookSteps - overrun > Text.length) {
    bookmark.lookSteps = 0;
    tabulate(look, behind);
    bookmark.hasLookTables = 1;
    return readLookTable(look, position) != 0;
  }

  Trace.took(Path.LookRun);
  const stepsBefore = Running.steps;
  const dfa = dfaOf(look, behind);
  const found = behind ? runReverse(dfa, position, 0, Link.Match) : runFrom(dfa, position, Text.length + 1, Link.Match);
  if (found >= 0) Running.program.checkHorizon(abs(found - position));
  const steps = Running.steps - stepsBefore;
  if (steps > SHORT_RUN) bookmark.lookSteps = <i32>min<i64>(steps + bookmark.lookSteps, i32.MAX_VALUE);
  return found >= 0;
}

function dfaOf(look: i32, reversed: bool): Dfa {
  const program = Running.program;
  const count = program.field(Field.LookCount) << 1;
  if (!program.looks) program.looks = allocateZeroed((<u64>count) << 2);
  const index = (look << 1) + i32(reversed);
  if (!Words.get(program.looks, index)) {
    Words.set(program.looks, index, <i32>Dfa.create(loadSection(Section.Looks + index, 0), reversed, count));
  }
  return changetype<Dfa>(Words.get(program.looks, index));
}

/** A look-behind holds where a match of its body ends, and a look-ahead where one starts. */
function tabulate(look: i32, behind: bool): void {
  Running.program.checkHorizon(Text.length);
  Trace.took(Path.LookTable);
  // Line feeds are counted as windows go by, but only up to where the search itself has come.
  const countedUpTo = LineFeeds.upTo;
  LineFeeds.upTo = -1;
  const dfa = dfaOf(look, !behind);
  let link = dfa.start(Goal.Any, behind ? Classes.atStart : Classes.atEnd);
  let bits = 0;
  for (let position = behind ? 0 : Text.length; <u32>position <= <u32>Text.length; ) {
    const charClass = behind ? classAt(position) : classBefore(position);
    const width = Decoded.width;
    const next = behind ? position + width : position - (isCrlf(position - 2) ? 2 : width);
    link = dfa.next(link, charClass, position) & ~Link.Skip;
    if (link & Link.Match) bits |= 1 << position;
    if (next >> 5 != position >> 5 || next > Text.length) {
      writeLookTable(look, position >> 5, bits);
      bits = 0;
    }
    position = next;
  }
  writeLookTable(look, -1, 0);
  Running.steps += Text.length;
  LineFeeds.upTo = countedUpTo;
}
