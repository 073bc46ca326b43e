// Lays out the words that open a program.

import { Class, Field, Trait, UNBOUNDED } from "../../../assembly/abi/bytecode.ts";
import { ASCII, NO_CHARS } from "../../locale/charset.ts";
import { Groups, type Strategy } from "../strategy.ts";
import { writeAsciiTable, writeWideTable } from "./ascii-table.ts";
import { Code } from "./code.ts";
import type { Operands } from "./operands.ts";

/** With more groups than this, the slots of a tagged DFA's threads could outgrow the memory that a walk needs. */
const MANY_GROUPS = 64;

export function emitHeader(strategy: Strategy, operands: Operands): Int32Array {
  const { limits, tuning, patterns, recurrence } = strategy;
  const { classOfCell, wideStarts, classCount, maps } = operands.alphabet;
  const code = new Code(limits);
  const table = (words: readonly number[], from = 0): number => {
    for (let i = from; i < words.length; i++) code.push(words[i]);
    return code.length - words.length + from;
  };
  code.pushZeros(Field.Columns);
  for (let byte = 0; byte < ASCII; byte += 2) code.push((classOfCell[byte] << 2) | (classOfCell[byte + 1] << 18));
  code.pushZeros(ASCII / 2);
  for (const map of maps) table(map);
  table(operands.assertions);
  const before = operands.contexts(true);
  const tables = [table(before), table(operands.contexts(false)), table(wideStarts), table(classOfCell, ASCII)];

  const walksAtOnce =
    strategy.groups === Groups.WalkOnBudget || strategy.has(Trait.Backtracks) || strategy.groupCount > MANY_GROUPS;

  const header = code.finish();
  header.set(tables, Field.BeforeContexts);
  header[Field.Traits] = strategy.traits | (before.some((context) => context !== Class.Edge) ? Trait.LooksBehind : 0);
  header[Field.ClassCount] = classCount;
  header[Field.GroupCount] = strategy.groupCount;
  header[Field.PatternCount] = patterns.length;
  header[Field.LookCount] = operands.looks.length;
  header[Field.MinLength] = Math.min(strategy.minLength, UNBOUNDED);
  header[Field.Lead] = strategy.scanned.before.length;
  header[Field.Horizon] = Math.min(strategy.horizon, UNBOUNDED);
  // Two automata, the look-arounds and a memo may each fill one, and a full cache must never exhaust the memory.
  header[Field.DfaCache] = Math.min(limits.dfaCache, limits.memory >> 3);
  header[Field.BacktrackSteps] = limits.backtrackSteps;
  header[Field.WindowSize] = tuning.windowSize;
  header[Field.Warmup] = tuning.warmup > 0 ? tuning.warmup * strategy.planningCost : tuning.warmup;
  header[Field.WalkWarmup] = walksAtOnce ? Math.min(tuning.walkWarmup, 0) : tuning.walkWarmup;
  header[Field.Overrun] = tuning.overrun;
  header[Field.WideCount] = wideStarts.length;
  const usualWide = operands.alphabet.setOf((classOfCell.at(-1) as number) << 1, ASCII);
  writeWideTable(header, Field.UsualWide, usualWide, NO_CHARS);
  if (recurrence !== null) {
    header.set(recurrence.places, Field.GroupAt);
    writeAsciiTable(header, Field.BeforeReference, recurrence.chars);
  }
  return header;
}
