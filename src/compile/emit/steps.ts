// Writes the steps of a walk. Saves and separators ride on their neighbours, so `([^;]*);` is a single step.

import { AWAITED_SHIFT, Step, StepField, StepTrait, UNBOUNDED } from "../../../assembly/abi/bytecode.ts";
import { type CharSet, isAscii } from "../../locale/charset.ts";
import { writeAsciiTable, writeWideTable } from "./ascii-table.ts";
import type { Code } from "./code.ts";

export const LONGEST_ROW = 16;
const ANY_BYTE: CharSet = [0, 0x100];

export class StepWriter {
  /** A save that the next step is to make, or 0. */
  private waitingSlot = 0;
  /** The last step, while it is a run that can still take a save or a byte after it; else -1. */
  private openRun = -1;
  /** The last run that may give or take more, while only assertions and these saves have followed it; else -1. */
  private choosingRun = -1;
  private savedSince: number[] = [];

  constructor(private readonly code: Code) {}

  get count(): number {
    return this.code.length / StepField.Size;
  }

  add(op: Step, operand = 0): number {
    const step = this.count;
    this.code.pushZeros(StepField.Size);
    this.set(step, StepField.Op, op);
    this.set(step, StepField.Operand, operand);
    this.set(step, StepField.Then, -1);
    this.set(step, StepField.SaveBefore, this.waitingSlot);
    this.waitingSlot = 0;
    this.openRun = op <= Step.LazyRun ? step : -1;
    if (op === Step.Assert || op === Step.Save) return step;
    this.choosingRun = op === Step.OpenRun || op === Step.LazyRun ? step : -1;
    this.savedSince = [];
    return step;
  }

  set(step: number, field: StepField, value: number): void {
    this.code.words[step * StepField.Size + field] = value;
  }

  addTraits(step: number, traits: number): void {
    this.code.words[step * StepField.Size + StepField.Traits] |= traits;
  }

  setTable(step: number, field: StepField, set: CharSet): void {
    writeAsciiTable(this.code.words, step * StepField.Size + field, set);
  }

  /** A lazy run has `stops`: the characters that may follow it. */
  describeRun(step: number, set: CharSet, min: number, max: number, stops: CharSet): void {
    if (isAscii(set)) this.addTraits(step, StepTrait.NoWide);
    // With no count to keep, wide characters can be taken byte by byte.
    else if (min <= 1 && max === Infinity)
      writeWideTable(this.code.words, step * StepField.Size + StepField.WideTable, set, stops);
    this.set(step, StepField.Min, min);
    this.set(step, StepField.Max, Math.min(max, UNBOUNDED));
    this.setTable(step, StepField.Table, set);
  }

  /** Each place is one range of ASCII, or the two cases of one letter. */
  row(places: readonly CharSet[]): void {
    const step = this.add(Step.Row);
    const { words } = this.code;
    this.addTraits(step, StepTrait.NoWide);
    this.set(step, StepField.Min, places.length);
    for (let lane = 0; lane < LONGEST_ROW; lane++) {
      const set = places[lane] ?? ANY_BYTE;
      const caseBit = set.length === 2 ? 0 : 0x20;
      const word = step * StepField.Size + (lane >> 2);
      const shift = 8 * (lane & 3);
      words[word + StepField.Cases] |= caseBit << shift;
      words[word + StepField.Lows] |= (set[0] | caseBit) << shift;
      words[word + StepField.Spans] |= (set[1] - set[0] - 1) << shift;
    }
  }

  backref(group: number, traits: number): void {
    const run = this.choosingRun;
    if (run >= 0 && !this.savedSince.includes(2 * group)) {
      const closes = this.savedSince.includes(2 * group + 1) ? StepTrait.ClosesAwaited : 0;
      this.addTraits(run, (group << AWAITED_SHIFT) | closes | (traits & StepTrait.FoldsCase));
    }
    this.addTraits(this.add(Step.Backref, group), traits);
  }

  assertion(operand: number, mask: number, set: CharSet): void {
    const step = this.add(Step.Assert, operand);
    this.set(step, StepField.Max, mask);
    this.setTable(step, StepField.Table, set);
    if (isAscii(set)) this.addTraits(step, StepTrait.NoWide);
  }

  /** With `undone`, going back past the save restores its group. That takes a step of its own. */
  save(slot: number, undone: boolean): void {
    if (undone) this.set(this.add(Step.Save), StepField.Min, slot);
    else if (this.openRun >= 0 && this.code.words[this.openRun * StepField.Size + StepField.SaveAfter] === 0) {
      this.set(this.openRun, StepField.SaveAfter, slot);
    } else {
      this.label();
      this.waitingSlot = slot;
    }
    this.savedSince.push(slot);
  }

  /** A step that has a local. */
  addLocal(op: Step, local: number, operand = 0): number {
    const step = this.add(op, operand);
    this.set(step, StepField.Local, local);
    return step;
  }

  /** Has the last run require `byte` after it, if it can. */
  thenByte(byte: number): boolean {
    if (this.openRun < 0) return false;
    this.set(this.openRun, StepField.Then, byte);
    this.openRun = this.choosingRun = -1;
    return true;
  }

  forget(firstSlot: number, endSlot: number): void {
    const step = this.add(Step.Forget);
    this.set(step, StepField.Min, firstSlot);
    this.set(step, StepField.Max, endSlot);
  }

  /** The number of the next step, for a jump to it. What came before must not ride on it. */
  label(): number {
    if (this.waitingSlot !== 0) this.forget(0, 0);
    this.openRun = -1;
    return this.count;
  }

  /** Points forks and jumps to the next step. */
  land(steps: readonly number[]): void {
    for (const step of steps) this.set(step, StepField.Operand, this.label() - step);
  }

  jumpBack(target: number): void {
    this.add(Step.Jump, target - this.count);
  }
}
