// Looks for the first set of a fingerprint, by a table of its bytes. That suits a small class such as `[<>&]`, which is
// no range, and whose low nibbles are those of common letters. It also suits a long run, as in `[0-9a-f]{32}`.

import { PlanField, ProbeField, Scanner } from "../../../assembly/abi/bytecode.ts";
import { ASCII, complement, isAscii, union, unionAll } from "../../locale/charset.ts";
import { writeAsciiTable } from "../emit/ascii-table.ts";
import type { Fingerprint } from "../literals/fingerprint.ts";
import { chanceInRun, type Frequencies } from "../literals/frequencies.ts";
import { CANDIDATE_COST, type Scan } from "./scan.ts";

/** Nanoseconds a byte. */
const TABLE_COST = 0.1;
/** A shorter one takes few probes, and those can test what follows it too. */
const SHORTEST_RUN = 5;
const LONGEST_RUN = 64;

export function planTable({ variants, run = 0 }: Fingerprint, frequencies: Frequencies): Scan {
  const bytes = unionAll(variants.map(([first]) => first));
  const isWide = !isAscii(bytes);
  const span = run < SHORTEST_RUN ? 1 : Math.min(run, LONGEST_RUN);
  const chance = frequencies.chanceOf(isWide ? union(bytes, [ASCII, 256]) : bytes);
  return {
    scanner: Scanner.Table,
    span,
    slack: 0,
    cost: TABLE_COST + chance * chanceInRun(chance, 2) ** (span - 1) * CANDIDATE_COST,
    description: span > 1 ? `a table of its bytes, ${span} in a row` : "a table of its bytes",
    encode(): Int32Array {
      const words = new Int32Array(PlanField.Body + ProbeField.Size);
      words[PlanField.Body + ProbeField.IsNegated] = isWide ? -1 : 0;
      writeAsciiTable(words, PlanField.Body + ProbeField.Table, isWide ? complement(bytes) : bytes);
      return words;
    },
  };
}
