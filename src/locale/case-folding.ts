import { ASCII, type CharSet, countBelow, fromRanges, union } from "./charset.ts";
import { unpackRuns } from "./packed.ts";
import { SIMPLE_FOLDING } from "./unicode-tables.ts";

interface Table {
  /** The characters that have another case, ascending. */
  readonly cased: Int32Array;
  /** All the cases of each of them, with the one that they fold to first. */
  readonly cases: ReadonlyMap<number, readonly number[]>;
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
  readonly fold = (char: number): number => this.tableBelow(char + 1).cases.get(char)?.[0] ?? char;

  /** Adds the other cases of each member. */
  close(set: CharSet): CharSet {
    const { cased, cases } = this.tableBelow(set.at(-1) ?? 0);
    const added: number[] = [];
    for (let i = 0; i < set.length; i += 2) {
      for (let at = countBelow(cased, set[i]); at < cased.length && cased[at] < set[i + 1]; at++) {
        const others = cases.get(cased[at]) as readonly number[];
        for (let n = 0; n < others.length; n++) {
          const other = others[n];
          if (other >= set[i] && other < set[i + 1]) continue;
          if (added.at(-1) === other) added[added.length - 1]++;
          else added.push(other, other + 1);
        }
      }
    }
    return union(set, fromRanges(added));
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
  const cases = new Map<number, number[]>();
  for (let i = 0; i < runs.length; i += 4) {
    if (runs[i] + runs[i + 3] >= end) continue;
    for (let n = 0; n < runs[i + 1]; n++) {
      const char = runs[i] + n * runs[i + 2];
      const fold = char + runs[i + 3];
      const known = cases.get(fold);
      known?.push(char);
      const all = known ?? [fold, char];
      cases.set(fold, all).set(char, all);
    }
  }
  return { cased: new Int32Array(cases.keys()).sort(), cases };
}

/** The capitals, the long s and the Kelvin sign. */
const FOLDS_TO_ASCII = [0x41, 26, 1, 0x20, 0x17f, 1, 1, 0x73 - 0x17f, 0x212a, 1, 1, 0x6b - 0x212a];

let ascii: CaseFolding | undefined;
let unicode: CaseFolding | undefined;

/** Only `A` to `Z` have other cases. */
export function asciiFolding(): CaseFolding {
  ascii ??= new CaseFolding(() => [0x41, 26, 1, 0x20]);
  return ascii;
}

/** Unicode's simple case folding. */
export function unicodeFolding(): CaseFolding {
  unicode ??= new CaseFolding((end) => (end <= ASCII ? FOLDS_TO_ASCII : unpackRuns(SIMPLE_FOLDING)));
  return unicode;
}
