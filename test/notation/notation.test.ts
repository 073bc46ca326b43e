// The project's own cases for the rules of regex(7), re_format(7) and HP-UX's regexp(5), in the order of each page.
// re_format(7) is regex(7) with word boundaries, so the two share a file. A section has rows of these kinds:
//
//   matches     rule, pattern, and a text with its matches in «» or the code of an error
//   groups      rule, pattern, text, and the first match with its groups
//   names       rule, shell pattern, names that match, names that do not
//   expansions  rule, shell word, and what it expands to among the section's `files`
//
// HP-UX's rule on delimiters has no case, since a pattern here has none. Its ~user is in ../globs/expand.test.ts.

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { Glob, Locale, Regex, RegexError } from "../../src/index.ts";
import { expandSync } from "../../src/node/index.ts";
import { makeTree } from "../globs/tree.ts";
import { compileWith, ENGINES } from "../support/engines.ts";

const FORMS = { string: (text) => text, bytes: (text) => new TextEncoder().encode(text) };
const decode = (text) => (text instanceof Uint8Array ? new TextDecoder().decode(text) : (text ?? null));

/** `use` must give `expected` in every engine, on strings and on bytes. */
function inEveryEngine(options, make, use, expected) {
  for (const [engine, setup] of Object.entries(ENGINES)) {
    const compiled = compileWith(setup, options, make);
    for (const [form, encode] of Object.entries(FORMS)) {
      expect(use(compiled, encode), `${engine}, ${form}`).toEqual(expected);
    }
  }
}

function checkMatches(options, pattern, expected) {
  const make = (all) => new Regex(pattern, all);
  if (expected.startsWith("REG_")) {
    expect(() => make(options)).toThrow(RegexError);
    expect(() => make(options)).toThrow(expect.objectContaining({ code: expected }));
    return;
  }
  const text = expected.replaceAll(/[«»]/g, "");
  inEveryEngine(options, make, (regex, encode) => decode(regex.replaceAll(encode(text), "«$&»")), expected);
}

function checkGroups(options, pattern, text, groups) {
  const make = (all) => new Regex(pattern, all);
  inEveryEngine(options, make, (regex, encode) => Array.from(regex.exec(encode(text)), decode), groups);
}

function checkNames(options, pattern, yes, no) {
  const make = (all) => new Glob(pattern, all);
  inEveryEngine(options, make, (glob, encode) => [...yes, ...no].filter((name) => glob.test(encode(name))), yes);
}

function checkExpansion(options, word, paths) {
  expect(expandSync(word, options)).toEqual(paths);
}

const CHECKS = { matches: checkMatches, groups: checkGroups, names: checkNames, expansions: checkExpansion };

describe.each(["regex-7", "hpux-regexp-5"])("%s", (page) => {
  const sections = JSON.parse(readFileSync(new URL(`${page}.json`, import.meta.url), "utf8"));
  describe.each(sections)(
    "$section",
    ({ section: _, syntaxes = [undefined], options, locale, files, env, ...kinds }) => {
      const common = {
        ...options,
        ...(locale && { locale: Locale.define(locale) }),
        ...(files && { cwd: makeTree(files), env }),
      };
      for (const [kind, rows] of Object.entries(kinds)) {
        test.for(rows)("%s: %j", ([, ...row]) => {
          for (const syntax of syntaxes) CHECKS[kind](syntax ? { ...common, syntax } : common, ...row);
        });
      }
    },
  );
});
