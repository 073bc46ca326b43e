// The disassembler: a program and its search plan as text, for people to read.

import {
  AssertionField,
  Form,
  LOOK_BITS,
  Look,
  OP_BITS,
  Op,
  type Scope,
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
import type { Operands } from "./operands.ts";
import type { Plan } from "./plan/index.ts";
import type { Program } from "./program.ts";
import { Shapes } from "./shape.ts";

const MOST_LINES = 500;
const MOST_RANGES = 8;
const MOST_VARIANTS = 6;
const FORM_NAMES = ["ASCII", "other strings", "strings with surrogates", "other UTF-8", "skimmed strings"];

/** `plans` holds, by form, the plans in use. The others are shown as they would be for text in general. */
export function explain(program: Program, plans: readonly (Plan | null | undefined)[]): string {
  const { operands } = program;
  const verifies = program.has(Trait.Verifies);
  const parts = [
    block("search", describeSearch(program, plans)),
    block(verifies ? "filter program" : "program", listNfa(wordsOf(program, Section.Forward), operands)),
  ];
  for (let look = 0; look < Math.min(operands.looks.length, MOST_VARIANTS); look++) {
    if (!new Shapes().of(operands.looks[look]).regular) continue;
    parts.push(block(`look-around ${look}`, listNfa(wordsOf(program, Section.Looks + 2 * look), operands)));
  }
  if (program.patternCount === 1 && !program.has(Trait.GroupsAreMatch)) {
    const walk = wordsOf(program, Section.Walk);
    const budgeted = program.route.walk === "required" ? "matches and groups, by a walk on a budget" : null;
    const tagged = verifies ? "back references, by backtracking" : "groups, by a backward pass";
    if (walk.length > 0) parts.push(block(budgeted ?? "groups, by one walk", listWalk(walk, operands)));
    else if (!program.has(Trait.FirstMatch))
      parts.push(block(tagged, listTagged(wordsOf(program, Section.Tagged), operands)));
    else parts.push(block("groups, by a forward pass", listNfa(wordsOf(program, Section.Tagged), operands)));
  }
  return parts.join("\n");
}

/** Of a large section, enough for a listing. */
function wordsOf(program: Program, section: number): Int32Array {
  const code = program.code(section) ?? new Int32Array(0);
  if (!("writeTo" in code)) return code;
  const words = new Int32Array(Math.min(code.length, (MOST_LINES + 2) * TagField.Size));
  code.writeTo(words);
  return words;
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
  yield `bounds: lazy DFA over ${program.operands.alphabet.classCount} classes`;
  if (program.has(Trait.FirstMatch)) yield "order: the first match by priority wins";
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

const OP_NAMES = "char switch split prefer jump assert look match match fail save forget".split(" ");

function* listNfa(code: Int32Array, operands: Operands): Iterable<string> {
  for (let pc = 0; pc < code.length; pc++) {
    const op = code[pc] & ((1 << OP_BITS) - 1);
    const operand = code[pc] >>> OP_BITS;
    if (op === Op.Char) yield numbered(pc, "char", showOperand(operand, operands.alphabet));
    else if (op === Op.Assert) yield numbered(pc, "assert", showAssertion(operand, operands));
    else if (op === Op.Look) yield numbered(pc, showLook(operand));
    else yield numbered(pc, OP_NAMES[op], op === Op.Switch || op === Op.Fail ? "" : operand);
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

const TAG_NAMES = ["char", "assert", "either", "extra", "loop", "jump", "open", "close", "backref", "match", "fail"];

function* listTagged(code: Int32Array, operands: Operands): Iterable<string> {
  for (let pc = 0; pc < code[TagHeader.Count]; pc++) {
    const field = (name: TagField): number => code[TagHeader.Size + pc * TagField.Size + name];
    const [op, operand, level] = [field(TagField.Op), field(TagField.Operand), field(TagField.Level)];
    const shown =
      op === Tag.Char
        ? showOperand(operand, operands.alphabet)
        : op === Tag.Assert
          ? showAssertion(operand, operands)
          : operand;
    yield numbered(pc, TAG_NAMES[op], shown, level > 0 ? `level ${level}` : "");
  }
}

const SCOPE_NAMES = ["longest", "atomic", "look-around", "negated look-around"];

function* listWalk(code: Int32Array, operands: Operands): Iterable<string> {
  for (let step = 0; step * StepField.Size < code.length; step++) {
    const field = (name: StepField): number => code[step * StepField.Size + name];
    const save = (name: StepField): string =>
      field(name) === 1 ? "keep;" : field(name) ? `${field(name) & 1 ? "close" : "open"} ${field(name) >> 1};` : "";
    const [operand, min, max, then] = [StepField.Operand, StepField.Min, StepField.Max, StepField.Then].map(field);
    const run = (): string => `run ${showOperand(operand, operands.alphabet)}{${min},${max === UNBOUNDED ? "" : max}};`;
    const actions: Record<Step, () => string> = {
      [Step.Run]: run,
      [Step.OpenRun]: () => `${run()} may give back;`,
      [Step.LazyRun]: () => `${run()} lazily;`,
      [Step.Literal]: () => {
        const bytes = new Uint8Array(code.buffer, code.byteOffset + 4 * (step * StepField.Size + StepField.Table), min);
        return `take ${Array.from(bytes, showChar).join("")};`;
      },
      [Step.LazyFork]: () => `prefer ${operand};`,
      [Step.Look]: () => `${showLook(operand)};`,
      [Step.Mark]: () => `mark ${min};`,
      [Step.Progress]: () => `if still at mark ${min}, ${operand ? `jump ${operand}` : "fail"};`,
      [Step.Capture]: () => `close ${operand} from mark ${min};`,
      [Step.Backref]: () => `backref ${operand};`,
      [Step.Back]: () => `back ${showOperand(operand, operands.alphabet)};`,
      [Step.Enter]: () => `enter ${SCOPE_NAMES[max as Scope]};`,
      [Step.Leave]: () => `leave ${SCOPE_NAMES[max as Scope]};`,
      [Step.Fork]: () => `fork ${operand};`,
      [Step.Jump]: () => `jump ${operand};`,
      [Step.Forget]: () => (max > min ? `forget ${min >> 1} to ${(max >> 1) - 1};` : ""),
      [Step.Assert]: () => `assert ${showAssertion(operand, operands)};`,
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
