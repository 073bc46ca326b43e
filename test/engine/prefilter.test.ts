// What a prefilter takes from around a match, and the long runs that it finds by a table.

import { describe, expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { Regex } from "../../src/index.ts";
import { compileWith, SLOW_ENGINE } from "../support/engines.ts";
import { timesTaken } from "../support/paths.ts";
import { Random } from "../support/random.ts";

const JAVASCRIPT = { dialect: "javascript", multiline: true };
const WINDOWS = [16, 70, 300, 16384];

function answersOf(regex: Regex, text: string | Uint8Array) {
  const starts = [1, text.length >> 1, text.length].map((start) => Math.min(start, text.length));
  return {
    all: Array.from(regex.findAll(text), ({ start, end }) => `${start}-${end}`).join(),
    found: regex.test(text),
    later: starts.map((start) => regex.find(text, { start })?.start),
    hidden: regex.count(text, { notBol: true, notEol: true }),
    lines: [false, true].map((crlf) => Array.from(regex.lines(text, { crlf }), ({ number }) => number).join()),
  };
}

function expectAgreement(pattern: string, options: object, texts: string[]) {
  const make = (all: object) => new Regex(pattern, all);
  const slow = compileWith(SLOW_ENGINE, options, make);
  const quick = WINDOWS.map((windowSize) => compileWith({ tuning: { warmup: 0, windowSize } }, options, make));
  for (const text of texts.flatMap((each) => [each, Buffer.from(each)])) {
    const expected = answersOf(slow, text);
    for (const regex of quick) expect(answersOf(regex, text), JSON.stringify(`${text}`)).toEqual(expected);
  }
}

describe("the anchors of a line", () => {
  const random = new Random(7);
  const texts = random.list(40, 40, () => {
    const ends = random.pick([["\n"], ["\r\n"], ["\n", "\r", "\u2028", "(", "\u2029", "Ċ"]]);
    const line = () => random.list(0, 9, () => random.pick(["a", "ab", " ", "\t", "z".repeat(30), ":"])).join("");
    return random.list(0, 12, () => line() + random.pick(ends)).join("") + line();
  });

  test.each(["^a+", "^[ab]*:", "^ *a", "[ \t]+$", "a b*$", "b*$", "^$", "^.$", "^(a|b).*:$", "^[^z]+z", ":.*$"])(
    "%s agrees with the slow engine",
    (pattern) => {
      for (const options of [JAVASCRIPT, { newline: true }, {}, { dialect: "perl", multiline: true }]) {
        expectAgreement(pattern, options, texts);
      }
    },
  );

  test.each([
    ["^[a-z]+", 2000],
    ["[ \t]+$", 1],
  ])("%s leaves few places to try", (pattern, count) => {
    const text = `${"words with spaces between them, which a search need not try\n".repeat(1999)}last `;
    const regex = compileWith({ tuning: { warmup: 0 } }, JAVASCRIPT, (all) => new Regex(pattern, all));
    expect(regex.explain()).toMatch(/prefilter \(ASCII\): .*\[\\x0a\\x0d\]/);
    expect(timesTaken(Path.Probes, () => expect(regex.count(text)).toBe(count))).toBeGreaterThan(0);
  });
});

describe("a long run", () => {
  const random = new Random(11);
  const texts = ["a", "aя", "я😀"].flatMap((chars) =>
    random.list(6, 6, () => {
      const run = () => random.list(0, random.pick([12, 45, 140]), () => random.pick([...chars])).join("");
      return random.list(1, 30, () => run() + random.pick(["-", "=", "\n", "-".repeat(90)])).join("") + run();
    }),
  );

  test.each(["[a-f0-9]{9}=?", "\\b[a-f0-9]{32}\\b", "[a-f0-9]{63,}", "[^-=]{17,}=?", "[^-=]{64}", "=?[aя]{65,70}"])(
    "%s is found by a table, and agrees with the slow engine",
    (pattern) => {
      const options = { dialect: "javascript", unicode: true };
      expect(timesTaken(Path.Table, () => expectAgreement(pattern, options, texts))).toBeGreaterThan(0);
    },
  );
});

test("a range of bytes may wrap round, to take white space with all that is above ASCII", () => {
  const text = `${"naïve words, each with one space after it ".repeat(2000)}\u00a0\u2003 end`;
  const regex = compileWith({ tuning: { warmup: 0 } }, JAVASCRIPT, (all) => new Regex("\\s\\s+", all));
  expect(regex.explain()).toMatch(/other strings.*ranges at 0, 1/);
  expect(Array.from(regex.findAll(text), (match) => match.text)).toEqual([" \u00a0\u2003 "]);
});

describe("a line is scanned before its search is opened", () => {
  const line = "a line of a log that is long enough to be scanned";
  const make = (pattern: string) =>
    compileWith({ tuning: { warmup: 0 } }, JAVASCRIPT, (all) => new Regex(pattern, all));

  test("for the text of a look-behind", () => {
    const regex = make("(?<=user=)\\w+");
    expect(regex.find(`user=ann ${line}`)?.text).toBe("ann");
    expect(timesTaken(Path.ShortEntry, () => expect(regex.test(line)).toBe(false))).toBe(1);
  });

  test("but not for the line feed before it, which the first line lacks", () => {
    const regex = make("^[a-z]+");
    for (let i = 0; i < 3; i++) expect(regex.find(line)?.text).toBe("a");
  });
});

describe("a pattern that starts at the edge", () => {
  const make = (native: RegExp) => compileWith({ tuning: { warmup: 500 } }, {}, () => Regex.from(native));
  /** How many of the lines a scan rules out, on a second pass. */
  const ruledOut = (native: RegExp, lines: string[]) => {
    const regex = make(native);
    const search = () => {
      for (const line of lines) {
        expect(regex.exec(line)?.slice()).toEqual(native.exec(line)?.slice());
        expect(regex.test(Buffer.from(line))).toBe(native.test(line));
      }
    };
    search();
    return timesTaken(Path.RuledOut, search) / 2;
  };
  const linesOf = (usual: string, rare: string) =>
    Array.from({ length: 200 }, (_, i) => `${i} ${usual.repeat(4)}${i % 10 === 0 ? rare : ""}`);

  test.each([
    [/^.*error.*$/i, "all is well here, ", "an Error"],
    [/^(.+?) \[(error|warn)\] (.*)$/, "all [is] well here, ", "[warn] late"],
    [/^(?=.*user)(?=.*root)/, "all is well here, ", "root is a user"],
    [/^\d+ .*(сбой|отказ)/, "всё идёт хорошо, ", "отказ"],
  ])("has lines ruled out, once it has read far into some in vain: %s", (native, usual, rare) => {
    expect(ruledOut(native, linesOf(usual, rare))).toBe(180);
  });

  test("gets no plan while it fails early", () => {
    expect(ruledOut(/^\d+ x.*error/, linesOf("all is well here, ", "error"))).toBe(0);
  });
});

describe("a fingerprint in a look-ahead", () => {
  const random = new Random(13);
  const word = () => random.pick(["key", "id=", "ke", "я", "7", " ", " ", "\n", "z".repeat(20)]);
  const texts = random.list(30, 30, () => random.list(1, 80, word).join(""));

  test.each([
    ["(?=.*key)\\w", "key at offset 0 or more"],
    ["\\d(?=\\s?id=)\\W?", "id="],
    ["(?:\\d(?=key)\\w|(?=id=)\\w)+", "key | id="],
    ["(?=(?!id=)\\w\\wkey)\\w", "key"],
  ])("%s finds it, and agrees with the slow engine", (pattern, variant) => {
    expect(/prefilter.*/.exec(new Regex(pattern, JAVASCRIPT).explain())?.[0]).toContain(variant);
    expectAgreement(pattern, JAVASCRIPT, texts);
  });
});

test("a loop over nearly every byte ends a fingerprint", () => {
  expect(new Regex("id=.*$", { newline: true }).explain()).toMatch(/prefilter.*: id= at offset 0/);
});

describe("hits that are tried in one loop", () => {
  const random = new Random(13);
  const texts = ["", "я", "я😀"].flatMap((wide) =>
    random.list(5, 5, () => {
      const word = () => random.pick(["id=", "id", "12", "345", " ", " ", "ab", "\n", ",", "z".repeat(20), ...wide]);
      return random.list(100, 300, word).join("");
    }),
  );

  test.each(["\\b\\d{3}\\b", "\\w+=\\d*", "\\s*,\\s*", "(?<=id=)\\w", "^ *ab.*", "[^z]=", "\\d(?:.*,,)?", "b(?=.*,$)"])(
    "%s agrees with the slow engine",
    (pattern) => {
      const options = { ...JAVASCRIPT, unicode: true };
      expect(timesTaken(Path.HitMatch, () => expectAgreement(pattern, options, texts))).toBeGreaterThan(0);
    },
  );
});

test.each(["id=;|id=[^;]*!", "id=(;|[^;]*!)?"])("the loop for hits stops reading in vain for %s", (pattern) => {
  const text = `id=;${" id=".repeat(1000)};`.repeat(50);
  const regex = compileWith({ tuning: { warmup: 0 } }, {}, () => new Regex(pattern));
  const before = engine().exports.steps();
  expect(regex.count(text)).toBe(pattern.endsWith("?") ? 50 * 1001 : 100);
  expect(engine().exports.steps() - before).toBeLessThan(20 * text.length);
});

test("it rests where matches cover the text, and not where they are short", () => {
  const text = "A sentence of a few plain words stands here. ".repeat(20_000);
  const scansFor = (pattern: string) => {
    const regex = compileWith({ tuning: { warmup: 0, scanner: "probes" } }, {}, (all) => new Regex(pattern, all));
    const search = () => expect([...regex.matchAll(text)]).toHaveLength(20_000);
    return timesTaken(Path.Pair, search) + timesTaken(Path.Probes, search);
  };
  expect(scansFor("(A)([^.]*)")).toBeLessThan(scansFor("(A)( )") / 2);
});

describe("a fingerprint inside a repeat", () => {
  const random = new Random(13);
  const field = () => random.list(0, 4, () => random.pick("0123456789aя")).join("");
  const texts = random.list(30, 30, () => random.list(1, 60, () => field() + random.pick("....:, \n")).join(""));

  test.each([
    ["(\\d{1,3}\\.){3}\\d{1,3}", "[0-9].[0-9].[0-9].[0-9] |", "at offset 0 to 2"],
    ["\\b((25[0-5]|2[0-4]\\d|[01]?\\d\\d?)\\.){3}\\d", ".[0-9].[0-9].", "at offset 1 to 3"],
    ["(\\d+\\.)+a:", "[0-9].a:", "at offset 0 or more"],
    ["(\\d{1,2}[.,]){2,4}:", "[0-9][,.][0-9][,.]:", "at offset 0 to 7"],
  ])("%s goes on into what follows, and agrees with the slow engine", (pattern, variant, place) => {
    const plan = /prefilter.*/.exec(new Regex(pattern, JAVASCRIPT).explain())?.[0];
    expect(plan).toContain(variant);
    expect(plan).toContain(place);
    expectAgreement(pattern, JAVASCRIPT, texts);
  });
});

test("a line whose hits all fail their outlines is not searched", () => {
  const regex = compileWith({ tuning: { warmup: 0 } }, {}, (all) => new Regex("[0-9a-f]{2}(:[0-9a-f]{2}){5}", all));
  const timeOnly = "the link came up at 12:34:56 today";
  expect(regex.test(timeOnly)).toBe(false);
  const search = () => expect(regex.exec(timeOnly)).toBeNull();
  expect([timesTaken(Path.ShortEntry, search), timesTaken(Path.RuledOut, search)]).toEqual([1, 1]);
  expect(regex.exec(`${timeOnly} on 00:1b:63:84:45:e6`)?.index).toBe(38);
});
