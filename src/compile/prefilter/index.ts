// The search planner: picks what a prefilter looks for, and how, for one form of text.

import { Form, PlanField, UNBOUNDED } from "../../../assembly/abi/bytecode.ts";
import { has, isAscii, unionAll } from "../../locale/charset.ts";
import type { Node } from "../../syntax/tree.ts";
import { allChars, shapeOf } from "../analyse/shape.ts";
import { writeAsciiTable } from "../emit/ascii-table.ts";
import type { InContext } from "../literals/context.ts";
import { type Fingerprint, FingerprintFinder } from "../literals/fingerprint.ts";
import { Frequencies } from "../literals/frequencies.ts";
import { lower } from "../literals/lower.ts";
import type { Variant } from "../literals/variants.ts";
import type { Tuning } from "../tuning.ts";
import { ByteTests } from "./byte-tests.ts";
import { planHashed } from "./hashed.ts";
import { planProbes } from "./probes.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";
import { planTable } from "./table.ts";

export interface Plan {
  readonly fingerprint: Fingerprint;
  readonly scan: Scan;
}

const FINGERPRINTS_TRIED = 4;
/** Variants, times the places in the sample at which to try them. It leaves out the sample of a long text. */
const MOST_TRIED = 1024;
// Nanoseconds a byte.
const GOOD_ENOUGH = 0.04;
const WORTH_HASHING = 0.1;
const WORTH_SKIMMING = 0.15;
/** Each hit of a fingerprint that is adrift has the DFA read all the text before it, so it pays only if it is rare. */
const ADRIFT_GROWTH = 30;

/** `sample` is of the text's image. */
export function planSearch(
  { before, root, endsLine }: InContext,
  form: Form,
  sample: Uint8Array,
  scanner: Tuning["scanner"],
): Plan | null {
  const frequencies = new Frequencies(sample);
  // Any byte of a wide character may be its last.
  const lead = before.map((item): Node => ({ kind: "set", set: allChars(lower(item, form)) }));
  const bytes: Node = { kind: "concat", items: [...lead, lower(root, form)] };
  let best: Plan | null = null;
  let lowestCost = Infinity;
  const fingerprints = new FingerprintFinder(frequencies)
    .find(bytes, 0, lead.length)
    // No hit begins at the line feed after the text.
    .filter(({ minOffset }) => !endsLine || minOffset < shapeOf(bytes).min - 1);
  const tests = new ByteTests(frequencies);
  for (const fingerprint of fingerprints.slice(0, FINGERPRINTS_TRIED)) {
    if (lowestCost < GOOD_ENOUGH) break;
    const { variants, minOffset, maxOffset, isAdrift } = fingerprint;
    const probes = scanner === "hashed" ? null : planProbes(variants, tests);
    const skipHashed = scanner === "probes" || (probes !== null && probes.cost < WORTH_HASHING);
    const hashed = skipHashed ? null : planHashed(variants, frequencies);
    const table = scanner === "cheapest" && !skipHashed ? planTable(fingerprint, frequencies) : null;
    const seenCost = CANDIDATE_COST * shareSeen(variants, sample);
    for (const scan of [probes, hashed, table]) {
      if (scan === null) continue;
      const lookBack = minOffset === maxOffset ? 1 : isAdrift ? 1 + ADRIFT_GROWTH * scan.cost : 1.1;
      const cost = (scan.cost + seenCost) * lookBack;
      if (cost < lowestCost) [best, lowestCost] = [{ fingerprint, scan }, cost];
    }
  }
  // In low bytes a wide character can look like anything, even a line feed. Then the image is the better text to scan.
  const isBlurred = form === Form.LowBytes && (lowestCost > WORTH_SKIMMING || best?.fingerprint.isAdrift);
  return isBlurred ? null : best;
}

/** One line says little of how often each byte comes, but it shows a row that comes often, as `\d\.\d` does in versions. */
function shareSeen(variants: readonly Variant[], sample: Uint8Array): number {
  if (sample.length * variants.length > MOST_TRIED) return 0;
  const hits = sample.filter((_, at) => variants.some((row) => row.every((bytes, i) => has(bytes, sample[at + i]))));
  return hits.length / (sample.length + 1);
}

export function encodePlan({ fingerprint, scan }: Plan): Int32Array {
  const words = scan.encode();
  words[PlanField.Scanner] = scan.scanner;
  words[PlanField.Span] = scan.span;
  words[PlanField.MinOffset] = fingerprint.minOffset;
  words[PlanField.MaxOffset] = Math.min(fingerprint.maxOffset + scan.slack, UNBOUNDED);
  const leading = new Set([fingerprint.before]);
  for (const variant of fingerprint.variants) for (let i = 0; i < scan.slack; i++) leading.add(variant[i]);
  const before = unionAll([...leading]);
  writeAsciiTable(words, PlanField.Before, before);
  words[PlanField.WideBefore] = isAscii(before) ? 0 : -1;
  return words;
}
