// The disassembler: the sections of a program as text, for people to read.

import {
  AssertionField,
  LOOK_BITS,
  Look,
  OP_BITS,
  OP_MASK,
  Op,
  Step,
  StepField,
  UNBOUNDED,
} from "../../../assembly/abi/bytecode.ts";
import { type CharSet, complement, has, isSingle, STRAY } from "../../locale/charset.ts";
import { nameOfMask } from "../analyse/assertions.ts";
import type { Alphabet } from "./alphabet.ts";
import type { Operands } from "./operands.ts";

const MOST_RANGES = 8;

function numbered(index: number, ...words: (string | number)[]): string {
  return `${String(index).padStart(3)}  ${words.filter((word) => word !== "").join(" ")}`;
}

const OP_NAMES =
  "char char switch split prefer jump assert look match match fail save forget open close backref set count";

export function* listNfa(code: Int32Array, operands: Operands): Iterable<string> {
  for (let pc = 0; pc < code.length; pc++) {
    const op = code[pc] & OP_MASK;
    const operand = code[pc] >>> OP_BITS;
    if (op <= Op.Optional) yield numbered(pc, "char", showOperand(operand, operands.alphabet));
    else if (op === Op.Assert) yield numbered(pc, "assert", showAssertion(operand, operands));
    else if (op === Op.Look) yield numbered(pc, showLook(operand));
    else if (op === Op.SetCounter) yield numbered(pc, `set counter ${operand} to ${code[++pc]}`);
    else yield numbered(pc, OP_NAMES.split(" ")[op], op === Op.Switch || op === Op.Fail ? "" : operand);
    if (op === Op.FirstMatch) pc += 2;
    for (let i = 0; op === Op.Switch && i < operand; i++, pc += 2) {
      yield `       ${showOperand(code[pc + 1] << 1, operands.alphabet)} ${code[pc + 2]}`;
    }
  }
}

function showAssertion(operand: number, { assertions, assertionsAt, alphabet }: Operands): string {
  const name = nameOfMask(assertions[operand - assertionsAt + AssertionField.Mask]);
  const set = showOperand(assertions[operand - assertionsAt + AssertionField.Set], alphabet);
  return name.endsWith("Word") ? `${name.slice(0, -"Word".length)} ${set}` : name;
}

function showLook(operand: number): string {
  const side = operand & Look.Behind ? "behind" : "ahead";
  return `look ${side} for ${operand & Look.Negated ? "no " : ""}${operand >> LOOK_BITS}`;
}

const STEP_NAMES =
  "run take run run fork prefer jump assert save forget done look mark progress close back set count backref enter leave";

export function* listWalk(code: Int32Array, operands: Operands): Iterable<string> {
  for (let step = 0; step * StepField.Size < code.length; step++) {
    const words = code.subarray(step * StepField.Size);
    const op = words[StepField.Op];
    const then = words[StepField.Then];
    const action = op === Step.Look ? showLook(words[StepField.Operand]) : STEP_NAMES.split(" ")[op];
    const parts = [
      showSave(words[StepField.SaveBefore]),
      op === Step.Save ? showSave(words[StepField.Min]) : `${action} ${showDetail(words, step, operands)}`.trim(),
      showSave(words[StepField.SaveAfter]),
      then < 0 ? "" : `then ${showChar(then)}`,
    ];
    yield numbered(step, parts.filter(Boolean).join("; "));
  }
}

function showSave(slot: number): string {
  return slot === 1 ? "keep" : slot ? `${slot & 1 ? "close" : "open"} ${slot >> 1}` : "";
}

/** What a step takes, or where it leads. */
function showDetail(words: Int32Array, step: number, operands: Operands): string | number {
  const op = words[StepField.Op];
  const operand = words[StepField.Operand];
  const min = words[StepField.Min];
  const max = words[StepField.Max];
  if (op === Step.Row) {
    const bytes = new Uint8Array(words.buffer, words.byteOffset);
    const lows = bytes.subarray(4 * StepField.Lows, 4 * StepField.Lows + min);
    return Array.from(lows, (low, i) => showSet([low, low + bytes[4 * StepField.Spans + i] + 1])).join("");
  }
  if (op <= Step.LazyRun) {
    const manner = op === Step.OpenRun ? "; may give back" : op === Step.LazyRun ? "; lazily" : "";
    return `${showOperand(operand, operands.alphabet)}{${min},${max === UNBOUNDED ? "" : max}}${manner}`;
  }
  if (op === Step.Assert) return showAssertion(operand, operands);
  return op <= Step.Jump ? step + operand : op === Step.Backref || op === Step.Capture ? operand : "";
}

function showOperand(operand: number, alphabet: Alphabet): string {
  return showSet(alphabet.setOf(operand));
}

export function showSet(set: CharSet): string {
  if (isSingle(set)) return showChar(set[0]);
  const negated = has(set, STRAY);
  const edges = negated ? complement(set) : set;
  if (negated && edges.length === 0) return "any";
  let text = "";
  for (let i = 0; i < Math.min(edges.length, 2 * MOST_RANGES); i += 2) {
    const last = edges[i + 1] - 1;
    text += showChar(edges[i]) + (last > edges[i] + 1 ? "-" : "") + (last > edges[i] ? showChar(last) : "");
  }
  return `[${negated ? "^" : ""}${text}${edges.length > 2 * MOST_RANGES ? "…" : ""}]`;
}

function showChar(char: number): string {
  if (char > 0x20 && char < 0x7f) return String.fromCharCode(char);
  return char < 0x100 ? `\\x${char.toString(16).padStart(2, "0")}` : `\\u{${char.toString(16)}}`;
}
