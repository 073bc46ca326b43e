// Seeded texts and workloads, for a run that is given no folder.
import { regExpEngine } from "../engines/regexp.ts";
import { itemsOf, type Workload } from "./workload.ts";

/** Marsaglia's xorshift32. */
export class Random {
  #state = 2463534242;

  below(limit: number): number {
    this.#state ^= this.#state << 13;
    this.#state ^= this.#state >>> 17;
    this.#state ^= this.#state << 5;
    return (this.#state >>> 0) % limit;
  }

  among<T>(choices: ArrayLike<T>): T {
    return choices[this.below(choices.length)];
  }

  word(): string {
    const syllable = (): string => this.among("bcdfghlmnprsstttw") + this.among("aaeeeiioou") + this.among(CODAS);
    return Array.from({ length: 1 + this.below(3) }, syllable).join("");
  }
}

const CODAS = ["", "", "", "n", "r", "s", "ng", "t"];
const LEVELS = [...Array<string>(30).fill("INFO"), "DEBUG", "DEBUG", "WARN", "ERROR"];

export function generatedLog(lines: number): string {
  const random = new Random();
  const words = (count: number): string => Array.from({ length: count }, () => random.word()).join(" ");
  const address = (): string => `10.${random.below(256)}.${random.below(256)}.${random.below(256)}`;
  const message = (): string => {
    const kind = random.below(100);
    if (kind === 0) return `Failed password for ${random.word()} from ${address()}`;
    if (kind === 1) return `connection to ${address()} timed out`;
    if (kind < 30) return `GET /${random.word()}/${random.word()} status=200 bytes=${random.below(90_000)}`;
    return words(4 + random.below(8));
  };
  return Array.from({ length: lines }, (_, line) => {
    const time = new Date(Date.UTC(2026, 0, 1) + line * 137).toISOString();
    return `${time} ${random.among(LEVELS)} ${random.word()}[${random.below(32768)}]: ${message()}\n`;
  }).join("");
}

export type Listed = Omit<Workload, "data" | "expected">;

const LISTED: Listed[] = [
  { name: "literal", group: "literal", model: "count", pattern: "Failed password" },
  { name: "words", group: "class", model: "spans", pattern: "[A-Za-z]{8,}" },
  { name: "log-levels", group: "log", model: "lines", pattern: "error|fail|fatal", ignoreCase: true },
  { name: "log-ipv4", group: "log", model: "spans", pattern: "[0-9]{1,3}(\\.[0-9]{1,3}){3}" },
  { name: "key-values", group: "groups", model: "groups", pattern: "([a-z]+)=([0-9]+)" },
  {
    name: "parse-lines",
    group: "groups",
    model: "exec-each",
    pattern: "^([^ ]+) ([A-Z]+) ([a-z]+)\\[([0-9]+)\\]: (.*)$",
  },
  { name: "filter-lines", group: "service", model: "test-each", pattern: "timed? ?out|refused" },
];

/** `RegExp` supplies the expected result. */
export function workloadOn(text: string, listed: Listed): Workload {
  const workload = { ...listed, data: { text }, expected: 0 };
  const [way] = regExpEngine({ workload, text, items: itemsOf(workload, text) });
  return { ...workload, expected: way.run() };
}

export function generatedWorkloads(lines = 12_000): Workload[] {
  const text = generatedLog(lines);
  return LISTED.map((listed) => workloadOn(text, listed));
}
