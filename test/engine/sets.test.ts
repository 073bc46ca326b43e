import { describe, expect, test } from "vitest";
import { withTuning } from "../../src/compile/tuning.ts";
import { Path } from "../../src/engine/paths.ts";
import { Regex, RegexSet } from "../../src/index.ts";
import { stepsOf, timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

describe("exec", () => {
  const set = new RegexSet([/(?<name>Edg)\/(\d+)/, "chrome/([0-9]+)", new Regex("(a|ab)(c|bcd)", { indices: true })], {
    ignoreCase: true,
  });

  test("gives the first rule in order, not the leftmost match", () => {
    const match = set.exec("Chrome/120 Edg/119");
    expect([...match]).toEqual(["Edg/119", "Edg", "119"]);
    expect(match).toMatchObject({ pattern: 0, index: 11, groups: { name: "Edg" } });
  });

  test("keeps each member's options", () => {
    expect(set.size).toBe(3);
    expect(set.exec("CHROME/9 edg/1")?.pattern).toBe(1);
    expect(set.exec("ABCD")).toBeNull();
    expect(set.exec("abcd")?.indices?.slice(1)).toEqual([
      [0, 1],
      [1, 4],
    ]);
    expect(Buffer.from(set.exec(Buffer.from("é chrome/7"))?.[1]).toString()).toBe("7");
  });
});

test("a member that is none of the three kinds is named", () => {
  expect(() => new RegexSet(["a", 1])).toThrow("patterns[1] must be a string, a Regex or a RegExp, not 1");
});

test("an empty set matches nothing", () => {
  const set = new RegexSet([]);
  expect([set.test(""), set.matches("a"), set.exec("a"), [...set.findAll("a")], set.countLines("a\n")]).toEqual([
    false,
    [],
    null,
    [],
    0,
  ]);
});

test("in findAll each member offers its own match, and the longest of those wins", () => {
  const set = new RegexSet([/a|abc/, "ab", new Regex("(c)\\1", { dialect: "gnu" })]);
  expect(Array.from(set.findAll("abcc a"), ({ text, pattern }) => [text, pattern])).toEqual([
    ["ab", 1],
    ["cc", 2],
    ["a", 0],
  ]);
});

test("a RegExp and a POSIX member whose matches overlap are still linear", () => {
  const text = "ab".repeat(20_000);
  const search = () => expect([...new RegexSet([/ab/, "b[ab]*"]).findAll(text)]).toHaveLength(20_000);
  expect(stepsOf(search)).toBeLessThan(20 * text.length);
});

test("each member keeps its own idea of a character", () => {
  const found = new RegexSet([/^a./, "b."]).findAll("a😀b😀");
  expect(Array.from(found, ({ text }) => text)).toEqual(["a\ud83d", "b😀"]);
});

test("one back reference does not send a thousand rules through the backtracker", () => {
  const rules = Array.from({ length: 1000 }, (_, i) => `^[a-z]+ id${i}$`);
  const set = new RegexSet([...rules, "(Q)\\1"], { dialect: "gnu" });
  const text = `${"host id999\n".repeat(20_000)}QQ\nQ\n`;
  expect(timesTaken(Path.Backtracker, () => expect(set.countLines(text)).toBe(20_001))).toBeLessThan(10);
  expect([...set.lines(text, { invert: true })]).toMatchObject([{ text: "Q", number: 20_002 }]);
});

describe("rules that thrash together", () => {
  const random = new Random(4);
  const word = () => random.list(3, 9, () => random.pick("abcdefghijklmnopqrstuvwxyz")).join("");
  const names = random.list(60, 60, () => word() + word());
  const rules = names.map((name, i) => new RegExp(`[a-${name[0]}][\\w ]{0,${20 + i}}?${name}=(\\d+)`));
  const lines = random.list(1500, 1500, () =>
    random.list(12, 12, () => (random.chance(0.01) ? `${random.pick(names)}=1` : word())).join(" "),
  );
  const text = lines.join("\r\n");
  const expected = lines.flatMap((line, i) => (rules.some((rule) => rule.test(line)) ? [[i + 1, line]] : []));

  test.each(["string", "bytes"])("are searched line by line, in a %s", (kind) => {
    const set = new RegexSet(rules);
    const input = kind === "bytes" ? Buffer.from(text) : text;
    const search = () => {
      expect(Array.from(set.lines(input), (line) => [line.number, `${line.text}`])).toEqual(expected);
      expect(set.countLines(input)).toBe(expected.length);
    };
    expect(expected.length).toBeGreaterThan(50);
    expect(timesTaken(Path.LineByLine, search)).toBeGreaterThan(1500);
    expect(stepsOf(search)).toBeLessThan(20 * text.length);
  });

  test("are split part-way through a long text", () => {
    const set = new RegexSet(rules);
    const matching = rules.flatMap((rule, i) => (rule.test(text) ? [i] : []));
    expect(timesTaken(Path.RuleGroups, () => expect(set.matches(text)).toEqual(matching))).toBeGreaterThan(2);
  });
});

test("what a member may take at its ends costs a set no states", () => {
  const letters = [..."abcdefgh"];
  const rules = letters.map((letter) => `[a-h]*${letter}[a-h]{0,30}`);
  const random = new Random(9);
  const texts = random.list(300, 300, () => random.list(0, 40, () => random.pick([...letters, " "])).join(""));
  const set = new RegexSet(rules);
  const search = () => {
    for (const text of texts)
      expect(set.matches(text)).toEqual(letters.flatMap((x, i) => (text.includes(x) ? [i] : [])));
  };
  expect(timesTaken(Path.Dfa, search)).toBeLessThan(100);
});

test.each([
  ["a{2,5}", "b{3,}"],
  ["x*(a|b*)c?", "(a+|bc*)+x?"],
  [String.raw`\b(a*)b`, "a(b*)$"],
  ["(?:a|^b+)c*", "(?<=a)b*(?!b)"],
])("a set of %s and %s matches where its members do", (...sources) => {
  const rules = sources.map((source) => new RegExp(source));
  const set = new RegexSet(rules);
  const random = new Random(2);
  for (const text of random.list(200, 200, () => random.list(0, 6, () => random.pick("abcx ")).join(""))) {
    expect(set.matches(text), text).toEqual([0, 1].filter((i) => rules[i].test(text)));
  }
});

describe("the upper bounds of members", () => {
  const rules = [/<[a-z]{1,40}>/, /#(?=a{1,40}>)/, /=(?!a{1,40}>)/, /@(?:a?){0,40}>/, /%(?:😀){1,40}>/, /z$/];

  test("are exact on either side, whichever member matches first", () => {
    const set = new RegexSet(rules);
    for (const lead of ["<", "#", "=", "@", "%"]) {
      for (const count of [1, 39, 40, 41, 42]) {
        for (const tail of ["", "z"]) {
          const text = `${lead}${(lead === "%" ? "😀" : "a").repeat(count)}>${tail}`;
          const matching = rules.flatMap((rule, i) => (rule.test(text) ? [i] : []));
          for (const input of [text, Buffer.from(text)]) {
            expect(set.matches(input), text).toEqual(matching);
            expect(set.test(input), text).toBe(matching.length > 0);
          }
        }
      }
    }
  });

  test("cost the shared automaton no states", () => {
    const set = new RegexSet([/^a{1,60}$/, /^[ab]{1,60}$/]);
    const search = () => {
      for (let n = 1; n <= 60; n++) expect(set.matches("a".repeat(n))).toEqual([0, 1]);
    };
    expect(timesTaken(Path.Dfa, search)).toBeLessThan(10);
  });

  test("do not keep test from stopping at the first match", () => {
    const text = `<ab>${"<a".repeat(100_000)}`;
    expect(stepsOf(() => expect(new RegexSet(rules).test(text)).toBe(true))).toBeLessThan(5000);
  });
});

describe("the look-arounds of members that read far", () => {
  const rules = [/^(?!.*\.\.)[a-z.]+@[a-z]+$/, /^(?=.*\d)[a-z\d]+!/, /(?<!a.*)b@/, /(?=(?!.*!)a)a1/, /(?=.*@)/];

  test("still decide whether a member matches", () => {
    const set = new RegexSet(rules);
    const random = new Random(4);
    for (const text of random.list(600, 600, () => random.list(0, 7, () => random.pick("aab.1@!")).join(""))) {
      const matching = rules.flatMap((rule, i) => (rule.test(text) ? [i] : []));
      for (const input of [text, Buffer.from(text)]) {
        expect(set.matches(input), text).toEqual(matching);
        expect(set.test(input), text).toBe(matching.length > 0);
      }
    }
  });

  test("run only where the rest of their pattern matches", () => {
    const set = new RegexSet(rules.slice(0, 2));
    const runsOn = (text: string, matching: number[]) =>
      timesTaken(Path.LookRun, () => expect(set.matches(Buffer.from(text))).toEqual(matching));
    expect(runsOn("ann.lee", [])).toBe(0);
    expect(runsOn("ann.lee@host", [0])).toBeGreaterThan(0);
  });
});

test("a member that counts from the start does not multiply the states of the others", () => {
  const rules = [/^[ab]{24}$/, /^[ab]{30}$/, /^[ab]*a[ab]{3}$/, /^[ab]*bb$/];
  const set = new RegexSet(rules);
  const random = new Random(5);
  const search = () => {
    for (const text of random.list(200, 200, () => random.list(22, 31, () => random.pick("ab")).join("")))
      expect(set.matches(text), text).toEqual(rules.flatMap((rule, i) => (rule.test(text) ? [i] : [])));
  };
  expect(timesTaken(Path.Dfa, search)).toBeLessThan(100);
});

describe("a long line among short ones", () => {
  const rules = ["xyz", "qj", "é[0-9]é", "^-+[0-9]"];
  const indexed = () => withTuning({ indexedSize: 0 }, () => new RegexSet([...rules, "#(a{250}){4}"]));

  test.each([3000, 16_379])("of %i units goes through the index", (length) => {
    for (const [member, snippet] of ["xyz", "qj", "é7é", "7"].entries()) {
      const text = "-".repeat(length) + snippet;
      for (const input of [text, Buffer.from(text)]) {
        const set = indexed();
        expect(timesTaken(Path.RuleIndex, () => expect(set.matches(input), snippet).toEqual([member]))).toBe(1);
      }
    }
  });

  test("stops doing so once such lines are common", () => {
    const set = indexed();
    const search = () => {
      for (let i = 0; i < 100; i++) expect(set.matches(`${"-".repeat(5000 + i)}qj`)).toEqual([1]);
    };
    expect(timesTaken(Path.RuleIndex, search)).toBeGreaterThan(5);
    expect(timesTaken(Path.RuleIndex, search)).toBe(0);
    expect(timesTaken(Path.RuleIndex, () => expect(set.matches("xyz")).toEqual([0]))).toBe(1);
  });
});
