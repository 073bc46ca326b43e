/**
 * A set of characters, as ascending edges: each pair `from, to` holds the code points `from` to `to - 1`.
 * Pairs never touch, so equal sets have equal edges.
 */
export type CharSet = readonly number[];

/** Stands for every lone surrogate and stray byte. Only complements hold it. */
export const STRAY = 0x110000;

/** How many characters ASCII has. */
export const ASCII = 0x80;

/** The empty set. */
export const NO_CHARS: CharSet = [];
/** Every code point, and `STRAY`. */
export const ALL_CHARS: CharSet = [0, 0x110001];

/** The line feed alone. */
export const LINE_FEED: CharSet = [0x0a, 0x0b];

/** The code points `first` to `last`, both included. */
export function range(first: number, last: number = first): CharSet {
  return [first, last + 1];
}

/** How many numbers of an ascending list are less than `value`. */
export function countBelow(ascending: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = ascending.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (ascending[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Whether `char` is a member. */
export function has(set: CharSet, char: number): boolean {
  return (countBelow(set, char + 1) & 1) === 1;
}

/** Whether no member is beyond ASCII. */
export function isAscii(set: CharSet): boolean {
  return set.length === 0 || set[set.length - 1] <= ASCII;
}

/** Whether there is just one member. */
export function isSingle(set: CharSet): boolean {
  return set.length === 2 && set[1] === set[0] + 1;
}

/** How many members there are. */
export function sizeOf(set: CharSet): number {
  let size = 0;
  for (let i = 0; i < set.length; i += 2) size += set[i + 1] - set[i];
  return size;
}

/** The members in order. */
export function membersOf(set: CharSet): number[] {
  const members: number[] = [];
  for (let i = 0; i < set.length; i += 2) for (let member = set[i]; member < set[i + 1]; member++) members.push(member);
  return members;
}

// Truth tables for `combine`, indexed by inLeft + 2 * inRight.
const EITHER = 0b1110;
const BOTH = 0b1000;
const LEFT_ONLY = 0b0010;
const RIGHT_ONLY = 0b0100;

const BULK_COPY = 32;

function combine(left: CharSet, right: CharSet, table: number): CharSet {
  const edges: number[] = [];
  let i = 0;
  let j = 0;
  while (i < left.length && j < right.length) {
    const edge = Math.min(left[i], right[j]);
    if (left[i] === edge) i++;
    if (right[j] === edge) j++;
    const inside = (table >> ((i & 1) + 2 * (j & 1))) & 1;
    if (inside !== (edges.length & 1)) edges.push(edge);
  }
  // What is left of either side is kept or dropped whole. A class has hundreds of edges, so those are copied in bulk.
  const rest = i < left.length ? left : right;
  const from = i < left.length ? i : j;
  if ((table & (i < left.length ? LEFT_ONLY : RIGHT_ONLY)) === 0) return edges;
  if (rest.length - from > BULK_COPY) return edges.concat(rest.slice(from));
  for (let at = from; at < rest.length; at++) edges.push(rest[at]);
  return edges;
}

/** The members of either set. It may be one of the two, and not a copy. */
export function union(left: CharSet, right: CharSet): CharSet {
  if (left.length === 0 || left === right) return right;
  return right.length === 0 ? left : combine(left, right, EITHER);
}

/** Merges in halves, so that many small sets take n log n steps. */
export function unionAll(sets: readonly CharSet[], from = 0, to: number = sets.length): CharSet {
  if (to - from <= 1) return from < to ? sets[from] : NO_CHARS;
  const middle = (from + to) >>> 1;
  return union(unionAll(sets, from, middle), unionAll(sets, middle, to));
}

/** The union of pairs `from, to` that may come in any order and overlap. */
export function fromRanges(ranges: readonly number[]): CharSet {
  let ordered = 2;
  while (ordered < ranges.length && ranges[ordered - 1] < ranges[ordered]) ordered += 2;
  if (ordered >= ranges.length) return ranges.slice();
  // A union does not depend on which start goes with which end, so each kind is sorted by itself.
  const starts = new Int32Array(ranges.length / 2);
  const ends = new Int32Array(ranges.length / 2);
  for (let i = 0; i < starts.length; i++) {
    starts[i] = ranges[2 * i];
    ends[i] = ranges[2 * i + 1];
  }
  starts.sort();
  ends.sort();
  const edges = [starts[0]];
  for (let i = 1; i < starts.length; i++) if (starts[i] > ends[i - 1]) edges.push(ends[i - 1], starts[i]);
  edges.push(ends[ends.length - 1]);
  return edges;
}

/** The members of both sets. */
export function intersect(left: CharSet, right: CharSet): CharSet {
  return combine(left, right, BOTH);
}

/** Whether the sets share a member. */
export function overlaps(left: CharSet, right: CharSet): boolean {
  for (let i = 0, j = 0; i < left.length && j < right.length; ) {
    if (left[i + 1] <= right[j]) i += 2;
    else if (right[j + 1] <= left[i]) j += 2;
    else return true;
  }
  return false;
}

/** The members of `left` that are not in `right`. */
export function subtract(left: CharSet, right: CharSet): CharSet {
  return combine(left, right, LEFT_ONLY);
}

/** All that the set lacks, `STRAY` included. */
export function complement(set: CharSet): CharSet {
  const edges = set[0] === 0 ? set.slice(1) : [0].concat(set);
  if (edges[edges.length - 1] === ALL_CHARS[1]) edges.pop();
  else edges.push(ALL_CHARS[1]);
  return edges;
}
