import { describe, expect, test } from "vitest";
import { Regex, RegexError, sedTemplate } from "../../src/index.ts";

const bytes = (text: string) => new TextEncoder().encode(text);
const source = "(?<key>[a-zé]+)=([0-9]+)?";
const regex = new Regex(source, { dialect: "enhanced" });
const text = "a=1, é=, bc=23.";

test.each(["(a)", "(?<x>a)(?<y>z)?", "(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)"])(
  "every template of up to four marks means what it does to RegExp, for %s",
  (source) => {
    const marks = ["", ..."$012&`<>x"];
    const pairs = marks.flatMap((first) => marks.map((second) => first + second));
    const templates = pairs.flatMap((front) => pairs.map((back) => `$${front}${back}`));
    const regExp = new RegExp(source);
    const regex = Regex.from(regExp);
    const text = "-abcdefghijk.";
    expect(templates.filter((template) => regex.replace(text, template) !== text.replace(regExp, template))).toEqual(
      [],
    );
  },
);

test.each(["", "-", "$1", "$2$1", "$&$&", "$$1", "$`|$'", "$<key>", "$<none>", "$<key", "$0$3$01$10$", "😀$"])(
  "the template %j means what it does to String.prototype.replace",
  (template) => {
    const all = text.replace(new RegExp(source, "g"), template);
    expect(regex.replace(text, template)).toBe(text.replace(new RegExp(source), template));
    expect(regex.replaceAll(text, template)).toBe(all);
    expect(regex.replaceAll(bytes(text), template)).toEqual(bytes(all));
  },
);

test("a function gets the arguments that String.prototype.replace gives", () => {
  const show = (...given) => JSON.stringify(given);
  expect(regex.replaceAll(text, show)).toBe(text.replace(new RegExp(source, "g"), show));
});

test("in bytes, stray bytes survive and the replacement may be bytes", () => {
  const input = Uint8Array.of(0xff, 97, 0xc3);
  expect(new Regex("a").replaceAll(input, Uint8Array.of(0x80))).toEqual(Uint8Array.of(0xff, 0x80, 0xc3));
  expect(new Regex("[^a]").replaceAll(input, (match) => match)).toEqual(input);
});

test("empty matches follow sed", () => {
  expect(new Regex("0*").replaceAll("a00b0", "_")).toBe("_a_b_");
});

test("many replacements come out in order", () => {
  const numbers = Array.from({ length: 9000 }, (_, i) => i);
  expect(new Regex("([0-9]+),?").replaceAll(numbers.join(), "$1;")).toBe(`${numbers.join(";")};`);
});

describe("sedTemplate", () => {
  test("knows &, groups and escapes, and leaves $ alone", () => {
    const template = sedTemplate("\\2<&>\\&\\\\$1\\n");
    expect(new Regex("(a)(b)?").replaceAll("ab a", template)).toBe("b<ab>&\\$1\n <a>&\\$1\n");
    expect(new Regex("(a)(b)").replace(bytes("ab"), template)).toEqual(bytes("b<ab>&\\$1\n"));
  });

  test("refuses a last backslash and a missing group", () => {
    expect(() => sedTemplate("a\\")).toThrow(RegexError);
    expect(() => new Regex("(a)").replace("a", sedTemplate("\\2"))).toThrow("\\2");
  });
});
