// A strategy and its program as text, for people to read.

import { Section, Trailer, Trait } from "../../assembly/abi/bytecode.ts";
import { shapeOf } from "./analyse/shape.ts";
import { listNfa, listWalk, showSet } from "./emit/listing.ts";
import { literalOf, type Needles } from "./literals/needles.ts";
import type { Plan } from "./prefilter/index.ts";
import type { Program } from "./program.ts";
import { Groups, interpretedStepsOf, Shortcut } from "./strategy.ts";

const MOST_LINES = 500;
const MOST_VARIANTS = 6;
const FORM_NAMES = ["ASCII", "other strings", "strings with surrogates", "other UTF-8", "skimmed strings"];

/** What is chosen by a sample of the text is shown as it would be for text in general. */
export function explain(program: Program, needles: Needles | null): string {
  const { operands, strategy } = program;
  const nfa = (section: number, trailer = 0): Iterable<string> => {
    const code = program.code(section) as Int32Array;
    return listNfa(code.subarray(0, code.length - trailer), operands);
  };
  const parts = [
    block("search", [...describeShortcut(program, needles), ...describeSearch(program)]),
    block(strategy.has(Trait.Verifies) ? "filter program" : "program", nfa(Section.Forward)),
  ];
  for (const [look, node] of operands.looks.slice(0, MOST_VARIANTS).entries()) {
    if (shapeOf(node).regular) parts.push(block(`look-around ${look}`, nfa(Section.Looks + 2 * look)));
  }
  const { groups } = strategy;
  if (groups === Groups.TaggedDfa) parts.push(block("groups, by a tagged DFA", nfa(Section.Tagged)));
  if (groups === Groups.Backtracker)
    parts.push(block("matches and groups, by backtracking", nfa(Section.Tagged, Trailer.Size)));
  const walk = groups === Groups.AreMatch ? null : program.code(Section.Walk);
  const title =
    groups === Groups.WalkOnBudget
      ? "matches and groups, by a walk on a budget"
      : "or by a walk, while that is quicker";
  if (walk !== null) parts.push(block(title, listWalk(walk, operands)));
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

function* describeShortcut({ strategy }: Program, needles: Needles | null): Iterable<string> {
  const { shortcut, horizon } = strategy;
  if (interpretedStepsOf(strategy.patterns, strategy.tuning) > 0) yield "the first few strings: interpreted";
  if (horizon < Infinity) yield `large bounds: left out, unless a match reaches ${horizon} units`;
  const texts = needles?.all.map(({ text }) => JSON.stringify(text)).join(" or ");
  if (shortcut === Shortcut.Run) yield "short strings: read in place, by a table of the one set";
  if (shortcut === Shortcut.Literal) yield `strings: indexOf(${JSON.stringify(literalOf(strategy.regular[0]))})`;
  else if (shortcut === Shortcut.FromStart) yield "strings: read in place from the start, while that is quicker";
  else if (shortcut === Shortcut.FromEnd) yield "strings: read in place from the end, while that is quicker";
  else if (shortcut !== Shortcut.None)
    yield `strings: read in place ${texts ? `around ${texts}` : "from each start"}, while that is quicker`;
}

function* describeSearch(program: Program): Iterable<string> {
  const { strategy } = program;
  if (strategy.has(Trait.StartsAtEdge)) yield "anchored: tried once at the start of the text, or of each line";
  else if (strategy.has(Trait.EndsAtEdge)) yield "anchored at the end: a long text is read backward from there";
  const forms = strategy.has(Trait.AsciiOnly) ? [""] : FORM_NAMES.map((name) => ` (${name})`);
  for (const [form, name] of forms.entries()) {
    const plan = program.plan(form, new Uint8Array(0));
    yield `prefilter${name}: ${plan ? describePlan(plan) : "none"}`;
  }
  yield `bounds: lazy DFA over ${program.operands.alphabet.classCount} classes`;
  if (strategy.has(Trait.FirstMatch)) yield "order: the first match by priority wins";
}

function describePlan({ fingerprint: { variants, minOffset, maxOffset }, scan }: Plan): string {
  const shown = variants.slice(0, MOST_VARIANTS).map((variant) => variant.map(showSet).join(""));
  if (variants.length > MOST_VARIANTS) shown.push(`${variants.length - MOST_VARIANTS} more`);
  const upTo = maxOffset === Infinity ? " or more" : maxOffset > minOffset ? ` to ${maxOffset}` : "";
  return `${shown.join(" | ")} at offset ${minOffset}${upTo}, by ${scan.description}`;
}
