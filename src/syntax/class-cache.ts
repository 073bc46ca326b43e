// Real rule sets spell the same few classes thousands of times, and one such as [[:alnum:]_] has 1,500 edges.
// So the node of a class is kept from one pattern to the next, under its text.

import type { Atoms } from "./atoms.ts";
import type { Reader } from "./reader.ts";
import type { Node } from "./tree.ts";

interface Entry {
  readonly node: Node;
  /** What it counts against `programSize`, in each pattern that uses it. */
  readonly cost: number;
  /** The last pattern to have paid that. */
  payer: number;
}

interface ClassParser {
  readClass(): Node;
  /** Whether the class just read must count against the limits at each use, and so is not to be kept. */
  readonly costly?: boolean;
}

/** In ranges, about 16 bytes each. */
const CAPACITY = 100_000;
const ENTRY_WEIGHT = 32;
/** Of the `]` that seem to be inside a class, how many to pass in looking for its end. */
const MOST_INNER_CLOSERS = 8;

/** A table for each mode: a number that stands for all the options that bear on a class. */
const tables = new Map<number, Map<string, Entry>>();
let weight = 0;
let pattern = 0;

/** Reads the class whose `[` is at the current place. `parser` is asked only for a class that is not known. */
export function readCachedClass(reader: Reader, mode: number, atoms: Atoms, parser: ClassParser): Node {
  const start = reader.at;
  const text = likelyClass(reader.source, start);
  let table = tables.get(mode);
  const known = table?.get(text);
  if (known !== undefined) {
    if (known.payer !== pattern) atoms.spend(known.cost);
    known.payer = pattern;
    reader.at += text.length;
    return known.node;
  }
  const { spent } = atoms;
  const node = parser.readClass();
  // A class that warns must do so in each pattern.
  if (reader.at !== start + text.length || reader.warnings.length > 0 || parser.costly) return node;
  if (table === undefined) {
    table = new Map();
    tables.set(mode, table);
  }
  const cost = atoms.spent - spent;
  // A copy, because a slice would keep the whole pattern alive.
  table.set(` ${text}`.slice(1), { node, cost, payer: pattern });
  weight += ENTRY_WEIGHT + cost + text.length;
  return node;
}

/** Nothing is dropped while a pattern is read, so whether it passes a limit does not depend on those before it. */
export function trimClassCache(): void {
  pattern++;
  if (weight <= CAPACITY) return;
  tables.clear();
  weight = 0;
}

/** A wrong guess at the end is harmless: only whole classes are kept, and none is the beginning of another. */
function likelyClass(source: string, start: number): string {
  let close = source.indexOf("]", start + 1);
  for (let passed = 0; passed < MOST_INNER_CLOSERS && close > 0; passed++) {
    const before = source[close - 1];
    const inner = before === "\\" ? source[close - 2] !== "\\" : before === ":" && source[close - 2] >= "a";
    const next = inner ? source.indexOf("]", close + 1) : -1;
    if (next < 0) break;
    close = next;
  }
  return source.slice(start, close + 1);
}
