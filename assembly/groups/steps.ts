// Reads the steps of a walk.

import { Path } from "../abi/boundary";
import { AWAITED_SHIFT, Side, StepField, StepTrait } from "../abi/bytecode";
import { AsciiTable } from "../text/bytes";
import { Window } from "../text/window";
import { Trace } from "../trace";
import { Words } from "../words";
import { FarGroup } from "./far-group";

export const STEP_BYTES: usize = StepField.Size << 2;

export class Steps {
  @inline static field(step: usize, field: StepField): i32 {
    return Words.get(step, field);
  }

  @inline static target(step: usize): usize {
    return step + <usize>Steps.field(step, StepField.Operand) * STEP_BYTES;
  }

  @inline static table(step: usize): v128 {
    return v128.load(step, StepField.Table << 2);
  }

  @inline static followTable(step: usize): v128 {
    return v128.load(step, StepField.FollowTable << 2);
  }

  @inline static wideTable(step: usize): v128 {
    return v128.load(step, StepField.WideTable << 2);
  }

  /** Whether the bytes at `at` are those of a `Row` step. */
  @inline static spells(step: usize, at: usize): bool {
    const bytes = v128.or(v128.load(at), v128.load(step, StepField.Cases << 2));
    const above = i8x16.sub(bytes, v128.load(step, StepField.Lows << 2));
    return !v128.any_true(i8x16.sub_sat_u(above, v128.load(step, StepField.Spans << 2)));
  }

  @inline static has(step: usize, trait: StepTrait): bool {
    return (Steps.field(step, StepField.Traits) & trait) != 0;
  }

  /** What an assertion sees in a byte. One above ASCII is outside its set. */
  @inline static sideOf(step: usize, byte: i32): i32 {
    return Side.Outside - i32(AsciiTable.has(step + (StepField.Table << 2), byte));
  }

  /** Where a run awaits a back reference, lets only the first character of that group follow it. */
  @inline static awaitGroup(step: usize, slots: usize): void {
    const awaited = <usize>Steps.field(step, StepField.Traits) >> AWAITED_SHIFT;
    if (!awaited) return;
    Trace.took(Path.AwaitedGroup);
    const group = slots + (awaited << 3);
    const start = Words.get(group, 0);
    const image = FarGroup.imageAt(start);
    // If a group that ends with the run is empty, the character at its start is the one that follows.
    const isKnown = Words.get(group, 1) > start || Steps.has(step, StepTrait.ClosesAwaited);
    const byte = image && isKnown ? <i32>load<u8>(image) : 0x80;
    const table = step + (StepField.FollowTable << 2);
    v128.store(table, i8x16.splat(byte < 0x80 ? 0 : -1));
    AsciiTable.add(table, byte);
    if (Steps.has(step, StepTrait.FoldsCase)) AsciiTable.add(table, byte ^ 0x20);
  }

  /** Whether the character at `position` may be in a table. Any above ASCII may. */
  @inline static mayStart(table: usize, position: i32): bool {
    const byte = Window.byte(position);
    return byte >= 0x80 || AsciiTable.has(table, byte);
  }
}
