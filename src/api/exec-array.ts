import type { Text } from "../arguments.ts";
import type { Pattern } from "../syntax/tree.ts";
import { slice } from "./text.ts";
import type { ExecArray, Indices } from "./types.ts";

/** Turns the slots of a match into an array shaped like `RegExp`'s. */
export class ExecBuilder {
  private readonly length: number;

  constructor(
    readonly pattern: Pattern,
    private readonly withIndices: boolean,
  ) {
    this.length = pattern.groupCount + 1;
  }

  build(text: Text, slots: Int32Array, at: number): ExecArray<Text> {
    const { length } = this;
    const match = new Array(length) as ExecArray<Text>;
    match.index = slots[at];
    match.input = text;
    match.groups = undefined;
    for (let group = 0, slot = at; group < length; group++, slot += 2) {
      const start = slots[slot];
      match[group] = start < 0 ? undefined : slice(text, start, slots[slot + 1]);
    }
    if (this.pattern.groupNames !== null) match.groups = this.byName(match);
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
    if (this.pattern.groupNames === null) return undefined;
    const named: Record<string, T> = Object.create(null);
    for (const [name, groups] of this.pattern.groupNames) {
      let value = values[groups[0]];
      for (let i = 1; i < groups.length; i++) value ??= values[groups[i]];
      named[name] = value;
    }
    return named;
  }
}
