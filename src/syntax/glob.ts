// Shell patterns, parsed to the same tree as regular expressions. The stages are in glob/.

import { exceeded, withinStack } from "../limits.ts";
import { range } from "../locale/charset.ts";
import { Ascii } from "./ascii.ts";
import { Atoms } from "./atoms.ts";
import { markBraces } from "./glob/braces.ts";
import { Budget } from "./glob/budget.ts";
import { ItemReader } from "./glob/items.ts";
import { Translator } from "./glob/translate.ts";
import { untangle } from "./glob/untangle.ts";
import type { Word } from "./glob/word.ts";
import { BraceWriter } from "./glob/writing-out.ts";
import type { GlobSettings } from "./glob-options.ts";
import { alternation, assert, concat } from "./nodes.ts";
import type { Node, Pattern } from "./tree.ts";

/** One tree that matches the whole of any name that one of `patterns` matches. */
export function parseGlobs(patterns: readonly (string | Word)[], settings: GlobSettings): Pattern {
  const { limits } = settings;
  const lengths = patterns.map((pattern) => (typeof pattern === "string" ? pattern : pattern.text).length || 1);
  if (lengths.reduce((sum, length) => sum + length, 0) > limits.patternLength) {
    throw exceeded(limits, "patternLength", "the shell patterns are too long");
  }
  const atoms = new Atoms(settings);
  const slash = atoms.char(Ascii.Slash);
  const budget = new Budget(limits, "programSize", "the negations, sequences or braces make too large an automaton");
  const writer = new BraceWriter(settings);
  const reader = new ItemReader(settings, atoms, budget);
  const translator = new Translator(settings, slash, reader.barred, budget);
  const branches = withinStack(limits, () =>
    patterns
      .map((pattern) => (typeof pattern === "string" ? markBraces(pattern, settings) : pattern))
      .flatMap((word) => untangle(word, settings, writer))
      .flatMap((word) => reader.read(word).map((items) => translator.translate(items))),
  );
  const ends: Node[] = settings.leadingDir ? [assert("bufferEnd"), slash] : [assert("bufferEnd")];
  return {
    root: concat([assert("bufferStart"), alternation(branches), alternation(ends)]),
    groupCount: 0,
    groupNames: null,
    wordChars: settings.period ? range(Ascii.Period) : null,
    foldCase: null,
    warnings: [],
  };
}
