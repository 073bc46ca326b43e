import { exceeded, withinStack } from "../limits.ts";
import { trimClassCache } from "./class-cache.ts";
import { parseJavaScript } from "./first-match/javascript.ts";
import { parsePerl } from "./first-match/perl.ts";
import type { Settings } from "./options.ts";
import { parsePosix } from "./posix.ts";
import type { Pattern } from "./tree.ts";

export function parseRegex(pattern: string, settings: Settings): Pattern {
  const { limits, dialect } = settings;
  if (pattern.length > limits.patternLength) throw exceeded(limits, "patternLength", "the pattern is too long");
  const parse = dialect === "javascript" ? parseJavaScript : dialect === "perl" ? parsePerl : parsePosix;
  try {
    return withinStack(limits, () => parse(pattern, settings));
  } finally {
    trimClassCache();
  }
}
