// Random patterns of the `javascript` and `perl` dialects.

import type { RegexOptions } from "../../src/index.ts";
import type { Random } from "../support/random.ts";
import { IS_RECENT_PCRE2 } from "./oracles/pcre2.ts";
import { HAS_DUPLICATE_NAMES, HAS_MODIFIERS } from "./oracles/regexp.ts";

const words = (text: string) => text.trim().split(/\s+/);

const REPEATS = words("* * * + + + ? ? {2} {0,2} {1,3} {2,} {0} {1} {0,1} {2,4}");
const CLASS_ESCAPES = words(String.raw`\d \D \w \W \s \S`);
const PROPERTIES = words(String.raw`\p{L} \P{L} \p{Ll} \P{Lu} \p{Nd} \p{sc=Greek} \P{sc=Latin} \p{So}`);
const POSIX_CLASSES = words(
  "[:alpha:] [:^alpha:] [:digit:] [:space:] [:upper:] [:lower:] [:punct:] [:word:] [:alnum:]",
);
const PERL_SETS = words(String.raw`\h \H \v \V \pL \PL \p{Nd} \p{Greek} \p{^So}`);
const PERL_FLAGS = words("i -i m s -s U n x ^ im -m");

/** `backtracks` allows back references and, in Perl, atomic groups and possessive repeats. */
export function firstMatchPattern(random: Random, alphabet: string[], options: RegexOptions, backtracks: boolean) {
  const isPerl = options.dialect === "perl";
  const literalShare = random.pick([0.4, 0.5, 0.7, 0.9]);
  const repeatShare = random.pick([0.1, 0.3, 0.5]);
  const lookShare = random.pick([0, 0, 0.1, 0.25]);
  const lazyShare = random.pick([0, 0.3, 0.6]);
  const rareShare = random.pick([0, 0, 0.1]);
  const names: string[] = [];
  let groupCount = 0;

  function char() {
    const picked = random.pick(alphabet);
    const hex = (picked.codePointAt(0) as number).toString(16);
    if (random.chance(rareShare) || picked === "-") {
      if (hex.length <= 2) return `\\x${hex.padStart(2, "0")}`;
      if (isPerl || options.unicode) return `\\${isPerl ? "x" : "u"}{${hex}}`;
    }
    return picked.replace(/[.(]/, "\\$&");
  }

  function classEscape() {
    if (random.chance(0.7)) return random.pick(CLASS_ESCAPES);
    return random.pick(isPerl ? PERL_SETS : options.unicode ? PROPERTIES : CLASS_ESCAPES);
  }

  function bracket(depth = 1): string {
    const negation = random.chance(0.35) ? "^" : "";
    if (options.unicode === "sets" && depth > 0 && random.chance(0.5)) {
      const strings = () => `\\q{${random.list(1, 3, () => random.list(0, 3, char).join("")).join("|")}}`;
      const operand = () => random.pick([char, classEscape, () => bracket(0), negation ? char : strings])();
      return `[${negation}${random.list(2, 3, operand).join(random.pick(["", "--", "&&"]))}]`;
    }
    const member = () => {
      if (random.chance(0.75)) return random.chance(0.1) ? random.pick(["a-c", "A-Z", "0-9", "À-я"]) : char();
      return isPerl && random.chance(0.4) ? random.pick(POSIX_CLASSES) : classEscape();
    };
    return `[${negation}${random.list(isPerl || random.chance(0.95) ? 1 : 0, 3, member).join("")}]`;
  }

  function single() {
    if (random.chance(literalShare)) return char();
    return random.pick([() => ".", bracket, bracket, classEscape])();
  }

  function capture(body: () => string) {
    groupCount++;
    const name = random.pick(["a", "b"]);
    const isFree = !names.includes(name) || (!isPerl && HAS_DUPLICATE_NAMES && random.chance(0.3));
    if (!isFree || random.chance(0.8)) return `(${body()})`;
    names.push(name);
    return `(${random.pick(isPerl ? [`?<${name}>`, `?P<${name}>`, `?'${name}'`] : [`?<${name}>`])}${body()})`;
  }

  function group(depth: number, inLook: boolean) {
    const body = () => alternation(depth - 1, inLook);
    if (isPerl && backtracks && random.chance(0.25)) return `(?>${body()})`;
    if (isPerl && random.chance(rareShare)) return `(?${random.pick(PERL_FLAGS)}:${body()})`;
    if (!isPerl && HAS_MODIFIERS && random.chance(2 * rareShare))
      return `(?${random.pick(words("i -i m s i-s -m"))}:${body()})`;
    return random.chance(0.35) ? `(?:${body()})` : capture(body);
  }

  /** An older PCRE2 wants each branch of a look-behind to have one length. */
  function fixedLength(): string {
    const part = () => {
      if (random.chance(0.15)) return random.pick(["^", "\\b", `(?=${single()})`, `(?<!${single()})`]);
      return random.chance(0.2) ? capture(single) : single() + (random.chance(0.15) ? "{2}" : "");
    };
    return random.list(1, 2, () => random.list(1, 3, part).join("")).join("|");
  }

  function look(depth: number) {
    const opening = random.pick(["=", "!", "<=", "<!"]);
    if (random.chance(0.3)) return `(?${opening}${single()})`;
    const isFixed = isPerl && opening[0] === "<" && (!IS_RECENT_PCRE2 || random.chance(0.5));
    return `(?${opening}${isFixed ? fixedLength() : alternation(depth - 1, true)})`;
  }

  /** Now and then to a group that is still open, or yet to come. */
  function reference() {
    if (names.length > 0 && random.chance(0.5)) return `\\k<${random.pick(names)}>`;
    const index = 1 + random.below(groupCount + (random.chance(0.1) ? 1 : 0));
    return isPerl ? `\\g{${index}}` : `(?:\\${index})`;
  }

  function piece(depth: number, inLook: boolean) {
    if (random.chance(0.07)) return random.pick(words(String.raw`^ $ \b \B ${isPerl ? String.raw`^ $ \A \z \Z` : ""}`));
    if (depth >= 0 && random.chance(lookShare)) return look(depth);
    if (isPerl && random.chance(rareShare)) {
      return random.pick([
        `(?${random.pick(PERL_FLAGS)})`,
        "\\R",
        "\\N",
        "(?#c)",
        `\\Q${random.pick(alphabet)}\\E`,
        inLook ? "" : "\\K",
      ]);
    }
    let atom: string;
    if (backtracks && groupCount > 0 && random.chance(0.2)) atom = reference();
    else atom = depth > 0 && random.chance(0.35) ? group(depth, inLook) : single();
    if (!random.chance(repeatShare)) return atom;
    const manner = isPerl && backtracks && random.chance(0.2) ? "+" : random.chance(lazyShare) ? "?" : "";
    return atom + random.pick(REPEATS) + manner;
  }

  function alternation(depth: number, inLook: boolean): string {
    const branch = () =>
      random.list(random.chance(0.08) ? 0 : 1, literalShare > 0.8 ? 5 : 3, () => piece(depth, inLook)).join("");
    return random.list(1, random.chance(0.6) ? 1 : 3, branch).join("|");
  }

  const body = alternation(random.pick([0, 1, 1, 1, 2, 2, 3]), false);
  return random.chance(0.1) ? `^(?:${body})$` : body;
}

const NOISE = [
  ..."aabb018,^$.*+?|(())[[]]{}\\\\--:=<>!&/_ \n\0é😀",
  ...words(
    String.raw`\1 \2 \8 \10 \0 \07 \141 \w \d \S \b \B \c \cA \c1 \k \k<a> \x \x4 \x61 \p \p{L} \P{Lu} \p{Nope} \- \/ \_ \a \e \n`,
  ),
  ...words("(?: (?<a> (?<b> (?<1> (?= (?! (?<= (?<! (?i: (?-i: (?i) (?s [^ {1, {2} {1,2} {2,1} *? +? a-z b-a"),
];
const JAVASCRIPT_NOISE = [
  ...NOISE,
  ...words(
    String.raw`\u \u{ \u{61} \u0061 \ud83d \ude00 \u{110000} \q{ \q{ab|c} && -- !! (?<é> (?<\u0061> (?<$> (?ii: (?-: \p{sc=Grek} \p{ASCII}`,
  ),
];
const PERL_NOISE = [
  ...NOISE,
  ...words(
    String.raw`\Q \E \A \z \Z \h \v \R \N \g1 \g{-1} \g{a} \k{a} \k'a' \o{141} \x{ \x{61} \N{U+61} \pL \p{^L} \i \u \G`,
  ),
  ...words(
    "(?P<a> (?'a' (?P=a) (?> (?# (?x) (?xx) (?n) (?U) (?^) (?| (?1) (*F) # *+ [[: :]] [:alpha:] [[:^digit:]] [[. .]] [[:<:]]",
  ),
];

/** Anything at all, for the parsers. */
export function firstMatchNoise(random: Random, { dialect }: RegexOptions) {
  return random.list(0, 7, () => random.pick(dialect === "perl" ? PERL_NOISE : JAVASCRIPT_NOISE)).join("");
}
