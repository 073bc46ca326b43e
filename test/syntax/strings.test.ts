import { describe, expect, test } from "vitest";
import { LimitError, LinearRegExp, Regex, UNTRUSTED_LIMITS } from "../../src/index.ts";
import { stringsWith } from "../../src/locale/emoji.ts";
import { Random } from "../support/random.ts";

const from = (source: string, flags = "v") => Regex.from({ source, flags });
const found = (matches) => Array.from(matches, (match: RegExpExecArray) => `${match.index} ${match.join("|")}`);

function agree(source: string, text: string, oracle = source) {
  const expected = found(text.matchAll(new RegExp(oracle, "gv")));
  expect(found(text.matchAll(new LinearRegExp(source, "gv"))), source).toEqual(expected);
}

/** From emoji-sequences.txt and emoji-zwj-sequences.txt of Emoji 17.0. */
const COUNTS = {
  Basic_Emoji: 1400,
  Emoji_Keycap_Sequence: 12,
  RGI_Emoji_Modifier_Sequence: 665,
  RGI_Emoji_Flag_Sequence: 259,
  RGI_Emoji_Tag_Sequence: 3,
  RGI_Emoji_ZWJ_Sequence: 1614,
  RGI_Emoji: 3953,
};

const all = stringsWith("RGI_Emoji") ?? [];
const random = new Random(3);
/** Emoji, whole and cut short, and parts that may join them into others. */
const TEXT = random
  .list(1500, 1500, () => {
    const chars = [...random.pick(all)];
    const kept = chars.slice(0, random.pick([1, 3, 10, 10])).join("");
    return kept + random.pick(["", "", " ", "\u200d", "\ufe0f", "🏽", "1"]);
  })
  .join("");

describe.each(Object.entries(COUNTS))("\\p{%s}", (name, count) => {
  // Each string was accepted by RegExp, so the right number of them is all of them.
  test.runIf(process.versions.unicode === "17.0")("has all the strings of Emoji 17.0", () => {
    expect(new Set(stringsWith(name)).size).toBe(count);
  });

  test("matches as RegExp does", () => agree(`\\p{${name}}`, TEXT + all.join(" ")));
});

test.each(
  String.raw`[\p{RGI_Emoji}--\p{Basic_Emoji}] [\p{RGI_Emoji}&&\p{RGI_Emoji_Flag_Sequence}] [\p{RGI_Emoji}--\q{👍🏽|😀}]
  [\p{Basic_Emoji}&&\p{So}] [^\p{Basic_Emoji}&&\p{So}] [\p{Emoji_Keycap_Sequence}\d\q{}] \p{RGI_Emoji}{2,3}
  (\p{RGI_Emoji})\u200d (?<=\s\p{RGI_Emoji})\s (?<=(?=(\p{RGI_Emoji}))[^\s])\s`.split(/\s+/),
)("/%s/v matches as RegExp does", (source) => agree(source, `👍🏽😀1\ufe0f\u20e3${TEXT}`));

test("a look-behind takes the longest emoji, as ECMAScript says and V8 does not always do", () => {
  const regex = from("(?<=(\\p{RGI_Emoji}))$");
  expect(all.filter((emoji) => regex.exec(emoji)?.[1] !== emoji)).toEqual([]);
});

test("the one emoji with another case has it under i", () => {
  const text = "Ⓜ\ufe0f ⓜ\ufe0f";
  expect(["v", "iv"].map((flags) => from("\\p{RGI_Emoji}", flags).count(text))).toEqual([1, 2]);
});

test("emoji are found in bytes", () => {
  expect(from("\\p{RGI_Emoji}").find(new TextEncoder().encode("a👩🏽\u200d💻b"))).toMatchObject({ start: 1, end: 16 });
});

test.each([
  ["\\p{RGI_Emoji}", "u", "needs the v flag"],
  ["\\P{RGI_Emoji}", "v", "cannot be negated"],
  ["[\\P{Basic_Emoji}]", "v", "cannot be negated"],
  ["[^\\p{RGI_Emoji}]", "v", "cannot hold strings"],
  ["[^\\p{RGI_Emoji}--\\p{RGI_Emoji}]", "v", "cannot hold strings"],
  ["[a-\\p{RGI_Emoji}]", "v", "REG_EESCAPE"],
  ["\\p{RGI_Emoji", "v", "REG_EESCAPE"],
  ["\\p{RGI_Emojis}", "v", "not a Unicode property"],
])("/%s/%s is an error", (source, flags, reason) => {
  expect(() => new RegExp(source, flags)).toThrow(SyntaxError);
  expect(() => from(source, flags)).toThrow(reason);
});

test("a property of strings fits the limits for strangers, and counts against them", () => {
  const make = (source: string) => new LinearRegExp(source, "v", { limits: UNTRUSTED_LIMITS });
  expect(make("^\\p{RGI_Emoji}+$").test("🇳🇿👍🏽")).toBe(true);
  expect(() => make("\\p{RGI_Emoji}".repeat(500))).toThrow(LimitError);
  expect(() => make("[\\p{RGI_Emoji}&&a]".repeat(500))).toThrow(LimitError);
  expect(() => make(`[${"\\p{RGI_Emoji}".repeat(500)}]`)).toThrow(LimitError);
});

test("the longest string of a class is tried first, ahead and behind", () => {
  const word = (least: number, most: number) => random.list(least, most, () => random.pick(["a", "a", "b"])).join("");
  for (let round = 0; round < 150; round++) {
    const strings = random.list(1, 8, () => (random.below(6) ? word(0, 4) : "a".repeat(14) + word(0, 5)));
    const set = `[\\q{${strings.join("|")}}]`;
    const text = random.list(4, 8, () => random.pick(strings) + word(0, 1)).join("");
    // In a look-behind V8 reorders plain strings that start alike, so it is given them as classes.
    const longestFirst = [...strings].sort((left, right) => right.length - left.length);
    const spelled = `(?:${longestFirst.map((string) => string.replace(/./g, "[$&c]")).join("|")})`;
    for (const form of ["X", "(X)b", "(?<=(X))", "(?<=b(X))"]) {
      agree(form.replace("X", set), text, form.replace("X", spelled));
    }
  }
});
