import { exceeded, type Limits, withinStack } from "../limits.ts";
import { trimClassCache } from "./class-cache.ts";
import { mayHoldPair, parseJavaScript, parseJoiningPairs } from "./first-match/javascript.ts";
import { parsePerl } from "./first-match/perl.ts";
import type { Settings } from "./options.ts";
import { parsePosix } from "./posix.ts";
import type { Pattern } from "./tree.ts";

/** Parses a pattern in any dialect. Throws a `RegexError` if it is bad, or a `LimitError` if it is too large. */
export function parseRegex(pattern: string, settings: Settings): Pattern {
  const { limits, dialect } = settings;
  if (pattern.length > limits.patternLength) throw exceeded(limits, "patternLength", "the pattern is too long");
  const parse = dialect === "javascript" ? parseJavaScript : dialect === "perl" ? parsePerl : parsePosix;
  const parsed = guarded(limits, () => parse(pattern, settings));
  if (!parsed.units) return parsed;
  // Few of these patterns ever meet bytes.
  let inBytes: Pattern | null | undefined;
  parsed.inBytes = () => {
    if (inBytes !== undefined) return inBytes;
    inBytes = mayHoldPair(pattern) ? guarded(limits, () => parseJoiningPairs(pattern, settings, parsed)) : null;
    return inBytes;
  };
  return parsed;
}

function guarded(limits: Readonly<Limits>, parse: () => Pattern): Pattern {
  try {
    return withinStack(limits, parse);
  } finally {
    trimClassCache();
  }
}
