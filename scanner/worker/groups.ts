import { type ExecArray, Regex, type RegexOptions } from "leftmost";

/** The groups of the main pattern: what they capture, and what they are called. */
export class Groups {
  /** From 1. */
  readonly numbers: number[];
  /** Gives the span of each group too, which takes longer. */
  readonly withSpans: Regex;
  readonly #regex: Regex;
  readonly #names = new Map<number, string>();

  constructor(pattern: string, options: RegexOptions) {
    this.#regex = new Regex(pattern, options);
    this.withSpans = new Regex(pattern, { ...options, indices: true });
    this.numbers = Array.from({ length: this.#regex.groupCount }, (_, i) => i + 1);
  }

  matchesIn(text: string): ExecArray<string>[] {
    const matches = [...this.#regex.matchAll(text)];
    const isNew = (group: number): boolean =>
      !this.#names.has(group) && matches.some((match) => match[group] !== undefined);
    if (this.numbers.some(isNew)) for (const match of this.withSpans.matchAll(text)) this.learnNames(match);
    return matches;
  }

  nameOf(group: number): string {
    return this.#names.get(group) ?? `group ${group}`;
  }

  /** Only a match in which a group takes part shows which name is its own. */
  learnNames({ indices }: ExecArray<string>): void {
    const named = Object.entries(indices?.groups ?? {});
    for (const group of this.numbers) {
      const span = indices?.[group];
      if (span) this.#names.set(group, named.find(([, other]) => other === span)?.[0] ?? this.nameOf(group));
    }
  }
}
