// Looks for the first place of a fingerprint, by a table of its bytes. That suits a small class such as `[<>&]`, which is
// no range, and whose low nibbles are those of common letters.

import { PlanField, ProbeField, Scanner } from "../../../assembly/abi/bytecode.ts";
import { isAscii, unionAll } from "../../locale/charset.ts";
import { writeAsciiTable } from "../emit/ascii-table.ts";
import type { Frequencies } from "../literals/frequencies.ts";
import type { Variant } from "../literals/variants.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";

/** Nanoseconds a byte. */
const TABLE_COST = 0.1;

export function planTable(variants: readonly Variant[], frequencies: Frequencies): Scan | null {
  const bytes = unionAll(variants.map(([first]) => first));
  if (!isAscii(bytes) || bytes.length <= 2) return null;
  return {
    scanner: Scanner.Table,
    span: 1,
    slack: 0,
    cost: TABLE_COST + frequencies.chanceOf(bytes) * CANDIDATE_COST,
    description: "a table of its bytes",
    encode(): Int32Array {
      const words = new Int32Array(PlanField.Body + ProbeField.Size);
      writeAsciiTable(words, PlanField.Body + ProbeField.Table, bytes);
      return words;
    },
  };
}
