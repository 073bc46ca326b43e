// Finds the matches of a pattern that is one repeated set, such as `[a-z]+` or `[0-9]{2,4}`, where they are dense.
// A mask says which of 64 bytes are in the set, and the matches are read off its edges with no automaton.

import { Path } from "../boundary";
import { StepField, StepTrait } from "../bytecode";
import { Steps } from "../groups/steps";
import { Running } from "../program";
import { AsciiTable, Bytes } from "../text/bytes";
import { Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { Batch } from "./records";

/** After this many blocks without a match, the prefilter is the better way. */
const MOST_EMPTY_BLOCKS = 4;
/** Runs shorter than the pattern's least, up to this, are cleared from the mask in bulk. */
const MOST_CLEARED = 16;

/** Takes matches without their groups, while the window and its characters allow. `step` is the pattern's walk. */
export function takeRuns(step: usize, batch: Batch): void {
  const start = batch.position;
  const most = batch.most - batch.count;
  const results = batch.result;
  const least = Words.get(step, StepField.Min);
  const longest = Words.get(step, StepField.Max);
  const traits = Words.get(step, StepField.Traits);
  const table = Steps.table(step);
  const takesWide = (traits & StepTrait.TakesWide) != 0;
  const knowsWide = takesWide || (traits & StepTrait.NoWide) != 0;
  const cleared = min(least, MOST_CLEARED);
  const last = start < Window.start ? -1 : Window.end - 64;
  const base = Window.base;
  let position = start;
  let count = 0;

  for (let empty = 0; position <= last && empty < MOST_EMPTY_BLOCKS && most - count >= 64; empty++) {
    const a = v128.load(base + position);
    const b = v128.load(base + position, 16);
    const c = v128.load(base + position, 32);
    const d = v128.load(base + position, 48);
    let inside = ~Bytes.mask64(
      AsciiTable.outside(table, a),
      AsciiTable.outside(table, b),
      AsciiTable.outside(table, c),
      AsciiTable.outside(table, d),
    );
    if (i8x16.bitmask(Bytes.either(a, b, c, d))) {
      if (!knowsWide) break;
      if (takesWide) inside |= Bytes.mask64(a, b, c, d);
    }
    if (inside == <u64>-1) break;
    // A run that reaches the end of the block is left to the next, which begins with it.
    const advance = 64 - <i32>clz(~inside);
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
    for (; firsts; firsts &= firsts - 1, lasts &= lasts - 1) {
      const end = position + <i32>ctz(lasts) + 1;
      for (let from = position + <i32>ctz(firsts); end - from >= least; count++) {
        const to = from + min(end - from, longest);
        if (results) {
          const result = results + <usize>count * 12;
          store<i32>(result, from);
          store<u64>(result, <u64>to, 4);
        }
        from = to;
      }
    }
    position += advance;
  }
  Running.steps += (position - start) >> 2;
  if (count) Trace.took(Path.DenseRuns);
  batch.position = position;
  batch.count += count;
  if (results) batch.result = results + <usize>count * 12;
}
