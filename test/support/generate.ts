// Random patterns and texts over a few characters, so that matches and ambiguity are common.

import type { Random } from "./random.ts";

const ALPHABETS = [
  ["a", "b"],
  ["a", "b", "c"],
  ["a", "b", " "],
  ["a", "b", "\n", "\r"],
  ["a", "A", "k", "\u212a", "s", "ſ"],
  ["a", "é", "É", "世", "😀"],
  ["ш", "Ш", "(", "¨", " ", "😀", "😁"],
  ["1", "2", ".", "x", "-", "\n"],
];
/** Where JavaScript and Perl have rules of their own: spaces, line ends and odd cases. */
const FIRST_MATCH_ALPHABETS = [
  ["a", "b"],
  ["a", "b"],
  ["a", "_", "1", " ", "\u00a0", "\u2028", "\u0085"],
  ["ß", "ẞ", "ı", "İ", "i", "I"],
  ["σ", "ς", "Σ", "µ", "μ", "𐐀", "𐐨"],
];
const CLASSES = ["alpha", "digit", "space", "upper", "lower", "punct", "alnum"];
const REPEATS = ["*", "*", "+", "+", "?", "?", "{2}", "{0,2}", "{1,3}", "{2,}", "{0}", "{1}", "{3,5}"];
const ASSERTIONS = ["^", "$", "^", "$", "\\b", "\\B", "\\<", "\\>", "\\`", "\\'"];

export function randomAlphabet(random: Random, isFirstMatch = false) {
  return random.pick(isFirstMatch && random.chance(0.4) ? FIRST_MATCH_ALPHABETS : ALPHABETS);
}

/** An ERE of the `enhanced` dialect, which can spell every kind of node. */
export function randomPattern(random: Random, alphabet: string[], backrefs: boolean) {
  let opened = 0;
  const closed: number[] = [];
  const literalShare = random.pick([0.4, 0.4, 0.6, 0.9]);
  const repeatShare = random.pick([0.1, 0.3, 0.5]);
  const char = () => random.pick(alphabet).replace(/[.(]/, "\\$&");

  function bracket() {
    const members = random.list(1, 3, () =>
      random.chance(0.15) ? `[:${random.pick(CLASSES)}:]` : random.pick(alphabet),
    );
    return `[${random.chance(0.35) ? "^" : ""}${members.join("").replaceAll("-", "[.-.]")}]`;
  }

  function group(depth: number) {
    if (random.chance(0.15)) return `(?:${alternation(depth - 1)})`;
    const index = ++opened;
    const body = alternation(depth - 1);
    if (index <= 9) closed.push(index);
    return `(${body})`;
  }

  function piece(depth: number) {
    if (random.chance(0.06)) return random.pick(ASSERTIONS);
    let atom: string;
    if (backrefs && closed.length > 0 && random.chance(0.3)) atom = `(?:\\${random.pick(closed)})`;
    else if (depth > 0 && random.chance(0.35)) atom = group(depth);
    else atom = random.chance(literalShare) ? char() : random.chance(0.35) ? "." : bracket();
    return random.chance(repeatShare) ? atom + random.pick(REPEATS) : atom;
  }

  function alternation(depth: number): string {
    const branch = () =>
      random.list(random.chance(0.05) ? 0 : 1, literalShare > 0.8 ? 6 : 3, () => piece(depth)).join("");
    return random.list(1, random.chance(0.6) ? 1 : 3, branch).join("|");
  }

  const body = alternation(random.pick([1, 1, 2, 2, 3]));
  return random.chance(0.1) ? `^${body}$` : body;
}

/** One repeated set. */
export function randomRun(random: Random, alphabet: string[]) {
  const members = random.list(1, 3, () => random.pick([...alphabet, "z", "z"]).replace(/[-(.]/, "z")).join("");
  const run = `[${random.pick(["", "", "^"])}${members}]${random.pick(["", "+", "+", "{2}", "{3,5}", "{5,}", "{18,20}"])}`;
  return random.chance(0.2) ? `(((${run})))` : run;
}

const NOISE = [
  ..."ab01,^$.*+?|(){}[]\\-:=<>!&/ \n\0é😀",
  ..."\ud800 \\( \\) \\{ \\} \\1 \\2 \\| \\+ \\w \\d \\x4 \\u{ (?: (?<n> (?= [[: :]] [[. .]] [[= =]] alpha [^ {1, {2} 300".split(
    " ",
  ),
];

/** Anything at all, for the parsers. */
export function randomNoise(random: Random) {
  return random.list(0, 9, () => random.pick(NOISE)).join("");
}

const STRAY_BYTES = [[0x80], [0xc3], [0xff], [0xe4, 0xb8], [0xf0, 0x9f, 0x98], [0xc0, 0xaf], [0xed, 0xa0, 0x80], [0]];

export function randomText(random: Random, alphabet: string[], longest: number): string | Uint8Array {
  const asBytes = random.chance(0.5);
  const oddShare = random.pick([0, 0, 0.1]);
  const stickiness = random.pick([0, 0, 0.5, 0.9]);
  let last = random.pick(alphabet);
  const next = () => {
    if (!random.chance(stickiness)) last = random.pick(alphabet);
    return last === "\r" && random.chance(0.5) ? "\r\n" : last;
  };
  if (!asBytes) {
    return random
      .list(0, longest, () => (random.chance(oddShare) ? random.pick("\ud83d\ude00\0é\n") : next()))
      .join("");
  }
  const encode = () => (random.chance(0.3) ? [random.below(256)] : random.pick(STRAY_BYTES));
  const bytes: number[] = [];
  random.list(0, longest, () => bytes.push(...(random.chance(oddShare) ? encode() : utf8Of(next()))));
  return new Uint8Array(bytes);
}

const encoded = new Map<string, number[]>();

function utf8Of(char: string) {
  if (!encoded.has(char)) encoded.set(char, [...Buffer.from(char)]);
  return encoded.get(char) as number[];
}
