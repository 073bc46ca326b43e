import type { Text } from "../arguments.ts";
import type { Pattern } from "../syntax/tree.ts";
import { groupAt, slice } from "./text.ts";
import type { ExecArray, Indices } from "./types.ts";

/** V8 makes `Object.create(null)` a hash table. For this many names, growing that takes up to twice as long as fields do. */
const FEWEST_FIELDS = 6;
const MOST_FIELDS = 18;

/** Turns the slots of a match into an array shaped like `RegExp`'s. */
export class ExecBuilder {
  private readonly length: number;
  private readonly names: readonly (readonly [name: string, groups: readonly number[]])[] | null;

  constructor(
    readonly pattern: Pattern,
    private readonly withIndices: boolean,
  ) {
    this.length = pattern.groupCount + 1;
    this.names = pattern.groupNames && [...pattern.groupNames];
  }

  build(text: Text, slots: Int32Array, at: number): ExecArray<Text> {
    const { length } = this;
    const match = new Array(length) as ExecArray<Text>;
    // Recent versions of V8 add a property three times as fast once they have seen it change.
    match.index = 0;
    match.input = "";
    match.groups = undefined;
    match.index = slots[at];
    match.input = text;
    match[0] = slice(text, slots[at], slots[at + 1]);
    // One group is often around the whole pattern, and a string need not be cut twice.
    const isWhole =
      length === 2 && typeof text === "string" && slots[at + 2] === slots[at] && slots[at + 3] === slots[at + 1];
    if (isWhole) match[1] = match[0];
    else for (let group = 1; group < length; group++) match[group] = groupAt(text, slots, at + 2 * group);
    if (this.names !== null) match.groups = this.byName(match);
    if (this.withIndices) match.indices = this.indices(slots, at);
    return match;
  }

  private indices(slots: Int32Array, at: number): Indices {
    const spans = [] as unknown as Indices;
    for (let slot = at; slot < at + 2 * this.length; slot += 2) {
      spans.push(slots[slot] < 0 ? undefined : [slots[slot], slots[slot + 1]]);
    }
    spans.groups = this.byName(spans);
    return spans;
  }

  /** Without a prototype, so that a name such as `__proto__` is only a name. */
  byName<T>(values: readonly T[]): Record<string, T> | undefined {
    const { names } = this;
    if (names === null) return undefined;
    const isMiddling = names.length >= FEWEST_FIELDS && names.length <= MOST_FIELDS;
    const named: Record<string, T> = isMiddling ? Object.setPrototypeOf({}, null) : Object.create(null);
    for (let k = 0; k < names.length; k++) {
      const groups = names[k][1];
      let value = values[groups[0]];
      for (let i = 1; i < groups.length; i++) value ??= values[groups[i]];
      named[names[k][0]] = value;
    }
    return named;
  }
}
