import { expect, test } from "vitest";
import { LinearRegExp, Regex } from "../../src/index.ts";
import { keepingLastMatch } from "../../src/locale/last-match.ts";
import { platformSet } from "../../src/locale/platform.ts";
import { Random } from "../support/random.ts";

test.each(
  `L Lo Lu Mn Nd So Cf Cn Co Cs Any Assigned ASCII Alphabetic ID_Continue Ideographic Unified_Ideograph NChar DI
  Extended_Pictographic Pattern_Syntax CWKCF sc=Han sc=Hangul sc=Tangut sc=Egyp sc=Common scx=Latin`.split(/\s+/),
)("\\p{%s} has just the members that RegExp gives it", (name) => {
  const member = new RegExp(`\\p{${name}}`, "u");
  const edges: number[] = [];
  for (let char = 0; char <= 0x110000; char++) {
    const inside = char < 0x110000 && member.test(String.fromCodePoint(char));
    if (inside !== (edges.length % 2 === 1)) edges.push(char);
  }
  expect(platformSet(`\\p{${name}}`)).toEqual(edges);
});

const STATICS = "input lastMatch leftContext rightContext lastParen $1 $2 $3 $4 $5 $6 $7 $8 $9".split(" ");

/** RegExp's last match before and after `work`. */
function around(match: () => unknown, work: () => unknown) {
  match();
  const before = STATICS.map((name) => RegExp[name]);
  work();
  return [before, STATICS.map((name) => RegExp[name])];
}

const perl = (source: string) => new Regex(source, { dialect: "perl" });

test.each([
  ["a property", () => new LinearRegExp("\\p{sc=Ogham}", "u")],
  ["a loosely named property", () => perl("\\p{ script = old-italic }")],
  ["a property of strings", () => new LinearRegExp("\\p{Emoji_Keycap_Sequence}", "v")],
  ["names of groups", () => [new LinearRegExp("(?<a>.)(?<éé>.)"), perl("(?<a>.)(?<éé>.)")]],
  ["a surrogate pair", () => new LinearRegExp("😀\\ud83d")],
  ["a spelling for RegExp", () => new Regex("(?<a>\\<é*)\\B", { dialect: "enhanced" }).asRegExp()],
  ["advice", () => fails(() => new Regex("(?i:a)"))],
])("%s leaves RegExp's last match as it was", (_, work) => {
  const [before, after] = around(() => /(b)(x)?(c)/.test("abcd"), work);
  expect(before.slice(0, 6)).toEqual(["abcd", "bc", "a", "d", "c", "b"]);
  expect(after).toEqual(before);
});

function fails(work: () => unknown) {
  try {
    work();
  } catch {
    return;
  }
  throw new Error("it did not fail");
}

test("any last match is put back", () => {
  const random = new Random(5);
  const parts = ["(a+)", "(b)?", "(?=.*(c.))", "(?<=(a.).*)", "(.{300})?", "()", "😀", "(\\n)?", "(.)(.)(.)(.)"];
  for (let round = 0; round < 200; round++) {
    const regexp = new RegExp(random.list(0, 6, () => random.pick(parts)).join(""), "s");
    const text = random.list(0, random.pick([20, 900]), () => random.pick(["a", "b", "c", "😀", "\n"])).join("");
    const [before, after] = around(
      () => regexp.test(text) && round % 2 && Object.assign(RegExp, { input: "other" }),
      () => keepingLastMatch(() => /(z)/.test("xyz")),
    );
    expect(after, `${regexp}`).toEqual(before);
  }
});

test("so is one in a long text", () => {
  const text = `${"a".repeat(3e6)}b${"c".repeat(3e6)}`;
  const [before, after] = around(
    () => /b(c*)/.test(text),
    () => keepingLastMatch(() => /z/.test("z")),
  );
  expect(after.every((value, i) => value === before[i])).toBe(true);
});
