// Lays out the words that open a program.

import { Class, Field, Trait, UNBOUNDED } from "../../assembly/bytecode.ts";
import type { Limits } from "../limits.ts";
import { ASCII } from "../locale/charset.ts";
import { Code } from "./code.ts";
import type { Operands } from "./operands.ts";
import type { Tuning } from "./tuning.ts";

export interface HeaderSource {
  readonly traits: number;
  readonly groupCount: number;
  readonly patternCount: number;
  readonly minLength: number;
  readonly lead: number;
  readonly warmup: number;
  readonly operands: Operands;
  readonly limits: Readonly<Limits>;
  readonly tuning: Tuning;
}

export function emitHeader(source: HeaderSource): Int32Array {
  const { operands, limits, tuning } = source;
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

  const header = code.finish();
  header.set(tables, Field.BeforeContexts);
  header[Field.Traits] = source.traits | (before.some((context) => context !== Class.Edge) ? Trait.LooksBehind : 0);
  header[Field.ClassCount] = classCount;
  header[Field.GroupCount] = source.groupCount;
  header[Field.PatternCount] = source.patternCount;
  header[Field.LookCount] = operands.looks.length;
  header[Field.MinLength] = Math.min(source.minLength, UNBOUNDED);
  header[Field.Lead] = source.lead;
  // Two automata, the look-arounds and a memo may each fill one, and a full cache must never exhaust the memory.
  header[Field.DfaCache] = Math.min(limits.dfaCache, limits.memory >> 3);
  header[Field.BacktrackSteps] = limits.backtrackSteps;
  header[Field.WindowSize] = tuning.windowSize;
  header[Field.Warmup] = source.warmup;
  header[Field.Overrun] = tuning.overrun;
  header[Field.WideCount] = wideStarts.length;
  return header;
}
