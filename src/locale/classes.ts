// The twelve standard classes, as glibc's C.UTF-8 defines them. The C locale has their ASCII members.

import { type CharSet, intersect, range, subtract, union } from "./charset.ts";
import { unpackOneOfTwo, unpackSet } from "./packed.ts";
import { ALPHA_AND_PUNCT, BLANK, CNTRL, LOWER, SPACE, UPPER } from "./unicode-tables.ts";

const DEFINITIONS = {
  alnum: (): CharSet => union(unicodeClass("alpha"), unicodeClass("digit")),
  alpha: (): CharSet => unpackOneOfTwo(ALPHA_AND_PUNCT, 1),
  blank: (): CharSet => unpackSet(BLANK),
  cntrl: (): CharSet => unpackSet(CNTRL),
  digit: (): CharSet => range(0x30, 0x39),
  graph: (): CharSet => union(unicodeClass("alnum"), unicodeClass("punct")),
  lower: (): CharSet => unpackSet(LOWER),
  print: (): CharSet => union(unicodeClass("graph"), subtract(unicodeClass("space"), unicodeClass("cntrl"))),
  punct: (): CharSet => unpackOneOfTwo(ALPHA_AND_PUNCT, 2),
  space: (): CharSet => unpackSet(SPACE),
  upper: (): CharSet => unpackSet(UPPER),
  xdigit: (): CharSet => union(unicodeClass("digit"), union(range(0x41, 0x46), range(0x61, 0x66))),
};

/** The `name` of a standard `[:name:]`. */
export type ClassName = keyof typeof DEFINITIONS;

/** Whether `name` is that of a standard class. */
export function isClassName(name: string): name is ClassName {
  return Object.hasOwn(DEFINITIONS, name);
}

/** The standard classes, in alphabetical order. */
export function classNames(): string[] {
  return Object.keys(DEFINITIONS);
}

const unicodeClasses: Partial<Record<ClassName, CharSet>> = {};
const asciiClasses: Partial<Record<ClassName, CharSet>> = {};

/** The members of a class. Each call gives the same object. */
export function unicodeClass(name: ClassName): CharSet {
  unicodeClasses[name] ??= DEFINITIONS[name]();
  return unicodeClasses[name];
}

/** The members of a class in the C locale. */
export function asciiClass(name: ClassName): CharSet {
  asciiClasses[name] ??= intersect(unicodeClass(name), range(0, 0x7f));
  return asciiClasses[name];
}
