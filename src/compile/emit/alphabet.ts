// Splits all characters into the fewest classes that the pattern's sets respect. The automata read classes,
// so `[[:alpha:]]{12}` is twelve instructions in any encoding.

import { Class, Field } from "../../../assembly/abi/bytecode.ts";
import { exceeded, type Limits } from "../../limits.ts";
import { ASCII, type CharSet, countBelow, has, isAscii, isSingle, STRAY } from "../../locale/charset.ts";

/** Cells that may be visited for each instruction that the program is allowed. */
const VISITS_PER_INSTRUCTION = 16;

/** Where the bit maps begin in the header. */
export const MAPS_AT = Field.Columns + 128;

/** Whether an alphabet of so many sets, with so many edges in all, could pass the limit. */
export function mayBeTooLarge(sets: number, edges: number, limits: Readonly<Limits>): boolean {
  return 4 * sets * (ASCII + edges) > visitsAllowed(limits);
}

function visitsAllowed(limits: Readonly<Limits>): number {
  return Math.max(limits.programSize * VISITS_PER_INSTRUCTION, 1 << 20);
}

/** A cell is one ASCII character, or an interval above ASCII that no set divides. */
export class Alphabet {
  /** The first character of each cell above ASCII. */
  readonly wideStarts: number[];
  readonly classOfCell: number[];
  readonly classCount: number;
  /** Bit maps of classes, for the sets that hold several. */
  readonly maps: number[][] = [];
  private readonly operands = new Map<CharSet, number>();
  private readonly operandsByContent = new Map<string, number>();
  private visitsLeft: number;

  constructor(
    sets: readonly CharSet[],
    private readonly limits: Readonly<Limits>,
  ) {
    this.visitsLeft = visitsAllowed(limits);
    this.wideStarts = findWideStarts(sets);
    const [cells, labelCount] = this.refine(sets);
    const numbers: number[] = new Array(labelCount).fill(0);
    let count = Class.First;
    for (let cell = 0; cell < cells.length; cell++) cells[cell] = numbers[cells[cell]] ||= count++;
    this.classOfCell = cells;
    this.classCount = count;
    for (const set of sets) this.operand(set);
  }

  get mapWords(): number {
    return (this.classCount + 31) >> 5;
  }

  /** The characters of an operand, from those of the cell `first` on. */
  setOf(operand: number, first = 0): CharSet {
    const { classOfCell } = this;
    const edges: number[] = [];
    for (let cell = first; cell <= classOfCell.length; cell++) {
      const inside = this.admits(operand, classOfCell[cell] ?? 0);
      if (inside !== (edges.length % 2 === 1))
        edges.push(cell < ASCII ? cell : (this.wideStarts[cell - ASCII] ?? STRAY + 1));
    }
    return edges;
  }

  /** The bytecode's operand for one of the sets. */
  operand(set: CharSet): number {
    if (isSingle(set)) return this.classOfCell[this.cellAt(set[0])] << 1;
    let operand = this.operands.get(set);
    if (operand === undefined) {
      operand = this.encode(set);
      this.operands.set(set, operand);
    }
    return operand;
  }

  /** Whether the characters of a class are among those of an operand. */
  admits(operand: number, charClass: number): boolean {
    if ((operand & 1) === 0) return operand >> 1 === charClass;
    const map = this.maps[((operand >> 1) - MAPS_AT) / this.mapWords];
    return ((map[charClass >> 5] >> charClass) & 1) === 1;
  }

  private encode(set: CharSet): number {
    const map: number[] = new Array(this.mapWords).fill(0);
    this.spend(map.length * VISITS_PER_INSTRUCTION);
    let only = -1;
    for (let i = 0, end = 0; i < set.length; i += 2) {
      const start = this.cellAt(set[i], end);
      end = this.cellAt(set[i + 1], start);
      for (let cell = start; cell < end; cell++) {
        const charClass = this.classOfCell[cell];
        map[charClass >> 5] |= 1 << charClass;
        only = only === -1 || only === charClass ? charClass : 0;
      }
    }
    if (only !== 0) return Math.max(only, Class.Slow) << 1;
    const content = map.join();
    let operand = this.operandsByContent.get(content);
    if (operand === undefined) {
      operand = ((MAPS_AT + (this.maps.push(map) - 1) * map.length) << 1) | 1;
      this.operandsByContent.set(content, operand);
    }
    return operand;
  }

  /** Gives two cells one label exactly when every set holds both or neither. */
  private refine(sets: readonly CharSet[]): [labels: number[], labelCount: number] {
    const labels: number[] = new Array(ASCII + this.wideStarts.length).fill(0);
    const successors = [0];
    for (const set of sets) {
      const firstNew = successors.length;
      for (let i = 0, end = 0; i < set.length; i += 2) {
        const start = this.cellAt(set[i], end);
        end = this.cellAt(set[i + 1], start);
        this.spend(end - start);
        for (let cell = start; cell < end; cell++) {
          const label = labels[cell];
          if (successors[label] < firstNew) successors[label] = successors.push(0) - 1;
          labels[cell] = successors[label];
        }
      }
    }
    return [labels, successors.length];
  }

  /** The first cell that starts at or after `char`. It is often the one after `previous`. */
  private cellAt(char: number, previous = 0): number {
    if (char <= ASCII) return char;
    if (previous >= ASCII && previous + 1 - ASCII < this.wideStarts.length) {
      if (this.wideStarts[previous + 1 - ASCII] === char) return previous + 1;
    }
    return ASCII + countBelow(this.wideStarts, char);
  }

  private spend(visits: number): void {
    this.visitsLeft -= visits;
    if (this.visitsLeft < 0) throw exceeded(this.limits, "programSize", "the pattern has too many different sets");
  }
}

function findWideStarts(sets: readonly CharSet[]): number[] {
  const lists: (readonly number[])[] = [[ASCII]];
  for (const set of sets) {
    if (isAscii(set)) continue;
    const bounds = set.slice(
      set.findIndex((bound) => bound > ASCII),
      has(set, STRAY) ? -1 : undefined,
    );
    if (bounds.length > 0) lists.push(bounds);
  }
  // Merging in pairs keeps many small sets at n log n.
  for (let i = 0; i + 1 < lists.length; i += 2) lists.push(merge(lists[i], lists[i + 1]));
  return lists[lists.length - 1] as number[];
}

/** The numbers of two ascending lists, each once. */
function merge(left: readonly number[], right: readonly number[]): number[] {
  const merged: number[] = [];
  let i = 0;
  let k = 0;
  while (i < left.length && k < right.length) {
    const least = Math.min(left[i], right[k]);
    merged.push(least);
    if (left[i] === least) i++;
    if (right[k] === least) k++;
  }
  return merged.concat(left.slice(i), right.slice(k));
}
