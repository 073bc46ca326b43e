// Finds the matches of a pattern that is one repeated set, such as `[a-z]+` or `[0-9]{2,4}`.
// A mask says which of 64 bytes are in the set, and the matches are read off its edges with no automaton.

import { Path } from "../abi/boundary";
import { Class, StepField, StepTrait } from "../abi/bytecode";
import { Steps } from "../groups/steps";
import { Running } from "../program";
import { AsciiTable, Bytes } from "../text/bytes";
import { Classes } from "../text/classes";
import { Encoding, Text, Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { fillWithMatch } from "./groups";
import { Batch } from "./records";

/** After this many blocks without a match, the prefilter is the better way. */
const MOST_EMPTY_BLOCKS = 4;
/** Runs shorter than the pattern's least, up to this, are cleared from the mask in bulk. */
const MOST_CLEARED = 16;
/** Looking up this many units in a block costs less than leaving the block to the DFA. */
const FEW_WIDE = 8;

/**
 * Takes matches while the window and its characters allow. `step` is the pattern's walk. It looks up the wide units
 * of a string that the step's table does not settle, if they are few or the matches are `near` one another.
 */
export function takeRuns(step: usize, batch: Batch, near: bool): void {
  const start = batch.position;
  if (start >= Text.length) return;
  Window.reach(start);
  const least = Words.get(step, StepField.Min);
  const longest = Words.get(step, StepField.Max);
  const table = Steps.table(step);
  const cleared = min(least, MOST_CLEARED);
  const last = Window.end == Text.length ? Text.length : Window.end - 64;
  const base = Window.base;
  const slotCount = batch.slotCount;
  let result = batch.result;
  let left = batch.most - batch.count;
  let position = start;

  for (let empty = 0; position <= last && empty < MOST_EMPTY_BLOCKS && left; empty++) {
    const a = v128.load(base + position);
    const b = v128.load(base + position, 16);
    const c = v128.load(base + position, 32);
    const d = v128.load(base + position, 48);
    const inText: u64 = Text.length - position < 64 ? ((<u64>1) << u64(Text.length - position)) - 1 : -1;
    let inside: u64;
    if (i8x16.bitmask(Bytes.either(a, b, c, d)) && !Steps.has(step, StepTrait.NoWide)) {
      let stops: u64 = 0;
      for (let at = position + 48; at >= position; at -= 16)
        stops = (stops << 16) | AsciiTable.stops(table, Steps.wideTable(step), base + at);
      inside = ~stops & inText;
      let unsure = Bytes.mask64(a, b, c, d) & stops & inText;
      if (unsure && Text.encoding != Encoding.Utf16) break;
      if ((!near || empty) && <i32>popcnt(unsure) > FEW_WIDE) break;
      if (unsure) Trace.took(Path.WideRuns);
      for (; unsure; unsure &= unsure - 1) {
        const charClass = Classes.knownClassOf(Window.unit(position + <i32>ctz(unsure)));
        if (charClass == Class.Slow) break;
        inside |= u64(Running.program.admits(Words.get(step, StepField.Operand), charClass)) << ctz(unsure);
      }
      if (unsure) break;
    } else inside = AsciiTable.members64(table, base + position) & inText;
    // A run that reaches the end of the block is left to the next, which begins with it.
    let advance = 64 - <i32>clz(~inside);
    // A run that fills the block holds some whole matches, if they are short.
    if (!advance) advance = 64 - (64 % longest);
    if (!advance) break;
    inside &= <u64>-1 >> u64(64 - advance);
    let firsts = inside & ~(inside << 1);
    let lasts = inside & ~(inside >> 1);
    if (cleared > 1) {
      let enough = inside;
      for (let length = 1; length < cleared; length <<= 1) enough &= enough >> u64(min(length, cleared - length));
      firsts &= enough;
      lasts &= enough << u64(cleared - 1);
    }
    if (firsts) empty = -1;
    for (; firsts && left; firsts &= firsts - 1, lasts &= lasts - 1) {
      const end = position + <i32>ctz(lasts) + 1;
      for (let from = position + <i32>ctz(firsts); end - from >= least; ) {
        const to = from + min(end - from, longest);
        if (result) result = writeRun(result, from, to, slotCount);
        from = to;
        if (--left) continue;
        advance = to - position;
        break;
      }
    }
    position += min(advance, Text.length + 1 - position);
  }
  Running.steps += (position - start) >> 2;
  if (batch.count + left < batch.most) Trace.took(Path.DenseRuns);
  batch.position = position;
  batch.count = batch.most - left;
  batch.result = result;
}

/** Any groups are around the whole match. Returns where the next result goes. */
function writeRun(result: usize, from: i32, to: i32, slotCount: i32): usize {
  Words.set(result, 0, from);
  store<u64>(result, <u64>to, 4);
  if (slotCount > 2) fillWithMatch(result, from, to);
  const words = slotCount ? slotCount : 3;
  return result + words * 4;
}
