import { ASCII, type CharSet, countBelow, range, union, unionAll } from "./charset.ts";
import { unpackRuns } from "./packed.ts";
import { SIMPLE_FOLDING } from "./unicode-tables.ts";

const PAIR = 0x200000;

interface Table {
  readonly folded: ReadonlyMap<number, number>;
  /** Every ordered pair of cases as `char * PAIR + other`, ascending, so that a range's pairs are adjacent. */
  readonly pairs: Float64Array;
}

/** Says which characters are cases of each other. */
export class CaseFolding {
  private readonly runs: (end: number) => readonly number[];
  private readonly closedClasses = new WeakMap<CharSet, CharSet>();
  /** Unicode's whole table takes milliseconds to build, and most patterns need only the cases of ASCII letters. */
  private readonly asciiTable: Table;
  private wholeTable: Table | undefined;

  /**
   * `runs` gives four numbers a run: the first character, how many, the step between them, and what folding adds.
   * It may leave out those that fold to `end` or above.
   */
  constructor(runs: (end: number) => readonly number[]) {
    this.runs = runs;
    this.asciiTable = tableOf(runs(ASCII), ASCII);
  }

  /** Gives all the cases of a character one value. */
  readonly fold = (char: number): number => this.tableBelow(char + 1).folded.get(char) ?? char;

  /** Adds the other cases of each member. */
  close(set: CharSet): CharSet {
    const { pairs } = this.tableBelow(set.at(-1) ?? 0);
    const added: CharSet[] = [];
    for (let i = 0; i < set.length; i += 2) {
      for (let at = countBelow(pairs, set[i] * PAIR); at < pairs.length && pairs[at] < set[i + 1] * PAIR; at++) {
        const other = pairs[at] & (PAIR - 1);
        if (other >= set[i] && other < set[i + 1]) continue;
        const run = added.at(-1);
        if (run?.[1] === other) added[added.length - 1] = range(run[0], other);
        else added.push(range(other));
      }
    }
    return union(set, unionAll(added));
  }

  /** As `close`, for the large and lasting sets of named classes. */
  closeClass(set: CharSet): CharSet {
    const closed = this.closedClasses.get(set) ?? this.close(set);
    this.closedClasses.set(set, closed);
    return closed;
  }

  private tableBelow(end: number): Table {
    if (end <= ASCII) return this.asciiTable;
    this.wholeTable ??= tableOf(this.runs(Infinity), Infinity);
    return this.wholeTable;
  }
}

/** Of the runs that fold to characters below `end`. */
function tableOf(runs: readonly number[], end: number): Table {
  const folded = new Map<number, number>();
  const casesByFold = new Map<number, number[]>();
  const pairs: number[] = [];
  for (let i = 0; i < runs.length; i += 4) {
    if (runs[i] + runs[i + 3] >= end) continue;
    for (let n = 0; n < runs[i + 1]; n++) {
      const char = runs[i] + n * runs[i + 2];
      const fold = char + runs[i + 3];
      const cases = casesByFold.get(fold) ?? [fold];
      for (const other of cases) pairs.push(char * PAIR + other, other * PAIR + char);
      cases.push(char);
      casesByFold.set(fold, cases);
      folded.set(char, fold);
    }
  }
  return { folded, pairs: Float64Array.from(pairs).sort() };
}

/** The capitals, the long s and the Kelvin sign. */
const FOLDS_TO_ASCII = [0x41, 26, 1, 0x20, 0x17f, 1, 1, 0x73 - 0x17f, 0x212a, 1, 1, 0x6b - 0x212a];

let ascii: CaseFolding | undefined;
let unicode: CaseFolding | undefined;

export function asciiFolding(): CaseFolding {
  ascii ??= new CaseFolding(() => [0x41, 26, 1, 0x20]);
  return ascii;
}

export function unicodeFolding(): CaseFolding {
  unicode ??= new CaseFolding((end) => (end <= ASCII ? FOLDS_TO_ASCII : unpackRuns(SIMPLE_FOLDING)));
  return unicode;
}
