// The disassembler: a program and its search plan as text, for people to read.

import {
  Form,
  OP_BITS,
  Op,
  Section,
  Step,
  StepField,
  StepTrait,
  Tag,
  TagField,
  TagHeader,
  Trait,
  UNBOUNDED,
} from "../../assembly/bytecode.ts";
import { type CharSet, complement, has, STRAY } from "../locale/charset.ts";
import type { Alphabet } from "./alphabet.ts";
import { nameOfMask } from "./assertions.ts";
import type { Plan } from "./plan/index.ts";
import type { Program } from "./program.ts";

const MOST_LINES = 500;
const MOST_RANGES = 8;
const MOST_VARIANTS = 6;
const FORM_NAMES = ["ASCII", "other strings", "strings with surrogates", "other UTF-8", "skimmed strings"];

/** `plans` holds, by form, the plans in use. The others are shown as they would be for text in general. */
export function explain(program: Program, plans: readonly (Plan | null | undefined)[]): string {
  const { alphabet } = program;
  const backtracks = program.has(Trait.Backrefs);
  const parts = [
    block("search", describeSearch(program, plans)),
    block(backtracks ? "filter program" : "program", listNfa(program.code(Section.Forward) ?? [], alphabet)),
  ];
  if (backtracks || (program.patterns.length === 1 && !program.has(Trait.GroupsAreMatch))) {
    const walk = backtracks ? null : program.code(Section.Walk);
    const title = backtracks ? "back references, by backtracking" : "groups, by a backward pass";
    if (walk !== null) parts.push(block("groups, by one walk", listWalk(walk, alphabet)));
    else parts.push(block(title, listTagged(program.code(Section.Tagged) ?? [], alphabet)));
  }
  return parts.join("\n");
}

function block(title: string, lines: Iterable<string>): string {
  let text = `${title}:\n`;
  let count = 0;
  for (const line of lines) {
    if (count++ === MOST_LINES) return `${text}  …\n`;
    text += `  ${line}\n`;
  }
  return text;
}

function* describeSearch(program: Program, plans: readonly (Plan | null | undefined)[]): Iterable<string> {
  if (program.has(Trait.StartsAtEdge)) yield "anchored: tried once at the start of the text, or of each line";
  else if (program.has(Trait.EndsAtEdge)) yield "anchored at the end: a long text is read backward from there";
  const forms = new Map<string, string[]>();
  for (let form = 0; form < Form.Count; form++) {
    const plan = plans[form] === undefined ? program.plan(form, new Uint8Array(0), 0) : plans[form];
    const description = plan ? describePlan(plan) : "none";
    forms.set(description, [...(forms.get(description) ?? []), FORM_NAMES[form]]);
  }
  for (const [description, names] of forms) {
    yield `prefilter${forms.size > 1 ? ` (${names.join(", ")})` : ""}: ${description}`;
  }
  yield `bounds: lazy DFA over ${program.alphabet.classCount} classes`;
}

function describePlan({ fingerprint: { variants, minOffset, maxOffset }, scan }: Plan): string {
  if (variants.length === 0) return scan.description;
  const shown = variants.slice(0, MOST_VARIANTS).map((variant) => variant.map(showSet).join(""));
  if (variants.length > MOST_VARIANTS) shown.push(`${variants.length - MOST_VARIANTS} more`);
  const upTo = maxOffset === Infinity ? " or more" : maxOffset > minOffset ? ` to ${maxOffset}` : "";
  return `${shown.join(" | ")} at offset ${minOffset}${upTo}, by ${scan.description}`;
}

function numbered(index: number, ...words: (string | number)[]): string {
  return `${String(index).padStart(3)}  ${words.filter((word) => word !== "").join(" ")}`;
}

function* listNfa(code: readonly number[], alphabet: Alphabet): Iterable<string> {
  for (let pc = 0; pc < code.length; pc++) {
    const op = code[pc] & ((1 << OP_BITS) - 1);
    const operand = code[pc] >>> OP_BITS;
    if (op === Op.Char) yield numbered(pc, "char", showOperand(operand, alphabet));
    else if (op === Op.Assert) yield numbered(pc, "assert", nameOfMask(operand));
    else if (op === Op.Split) yield numbered(pc, "split", operand);
    else if (op === Op.Jump) yield numbered(pc, "jump", operand);
    else if (op === Op.Match) yield numbered(pc, "match", operand);
    else if (op === Op.Fail) yield numbered(pc, "fail");
    else {
      yield numbered(pc, "switch");
      for (let i = 0; i < operand; i++, pc += 2)
        yield `       ${showOperand(code[pc + 1] << 1, alphabet)} ${code[pc + 2]}`;
    }
  }
}

const TAG_NAMES = ["char", "assert", "either", "extra", "loop", "jump", "open", "close", "backref", "match", "fail"];

function* listTagged(code: readonly number[], alphabet: Alphabet): Iterable<string> {
  for (let pc = 0; pc < code[TagHeader.Count]; pc++) {
    const field = (name: TagField): number => code[TagHeader.Size + pc * TagField.Size + name];
    const [op, operand, level] = [field(TagField.Op), field(TagField.Operand), field(TagField.Level)];
    const shown = op === Tag.Char ? showOperand(operand, alphabet) : op === Tag.Assert ? nameOfMask(operand) : operand;
    yield numbered(pc, TAG_NAMES[op], shown, level > 0 ? `level ${level}` : "");
  }
}

function* listWalk(code: readonly number[], alphabet: Alphabet): Iterable<string> {
  for (let step = 0; step * StepField.Size < code.length; step++) {
    const field = (name: StepField): number => code[step * StepField.Size + name];
    const save = (name: StepField): string =>
      field(name) ? `${field(name) & 1 ? "close" : "open"} ${field(name) >> 1};` : "";
    const [operand, min, max, then] = [StepField.Operand, StepField.Min, StepField.Max, StepField.Then].map(field);
    const run = (): string => `run ${showOperand(operand, alphabet)}{${min},${max === UNBOUNDED ? "" : max}};`;
    const actions: Record<Step, () => string> = {
      [Step.Run]: run,
      [Step.OpenRun]: () => `${run()} may give back;`,
      [Step.Fork]: () => `fork ${operand};`,
      [Step.Jump]: () => `jump ${operand};`,
      [Step.Forget]: () => (max > min ? `forget ${min >> 1} to ${(max >> 1) - 1};` : ""),
      [Step.Assert]: () => `assert ${nameOfMask(operand)};`,
      [Step.Done]: () => "done;",
    };
    yield numbered(
      step,
      save(StepField.SaveFirst),
      save(StepField.SaveSecond),
      actions[field(StepField.Op) as Step](),
      save(StepField.SaveAfter),
      then < 0 ? "" : `then ${showChar(then)};`,
      field(StepField.Traits) & StepTrait.Ambiguous ? "may come back;" : "",
    ).slice(0, -1);
  }
}

function showOperand(operand: number, alphabet: Alphabet): string {
  const edges: number[] = [];
  for (let cell = 0; cell <= alphabet.classOfCell.length; cell++) {
    const inside = alphabet.admits(operand, alphabet.classOfCell[cell] ?? 0);
    if (inside !== (edges.length % 2 === 1)) edges.push(alphabet.firstCharOf(cell));
  }
  return showSet(edges);
}

function showSet(set: CharSet): string {
  if (set.length === 2 && set[1] === set[0] + 1) return showChar(set[0]);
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
