// The library's messages name its options. These name the page's controls instead.

import { LimitError, RegexError } from "leftmost";

const LIMITS: Record<string, string | undefined> = {
  patternLength: "the pattern is too long",
  nesting: "the pattern has too many groups inside one another",
  programSize: "the pattern is too large; try smaller numbers between { and }",
  memory: "the search needs more memory than the page may take; try a simpler pattern",
  backtrackSteps: "the search stopped, because back references such as \\1 take too long on this text",
  lineLength: "the search stopped at a line or an entry that is too long to hold",
};

export const UNREADABLE = "it cannot be read, because it has changed or you lack permission";

const PHRASES: readonly (readonly [string, string])[] = [
  ["use the options ignoreCase and newline", "tick Ignore case"],
  [", for which there is the search option anchored,", ""],
  ['name it with the "encoding" option', "choose it under Encoding"],
  ["the data is", "the file is"],
  ["the text is", "the file is"],
  ["the text mixes", "the file mixes"],
  ["under the u or v flag", "in a Unicode pattern"],
  ['"enhanced"', "Extended"],
  ['"perl"', "Perl"],
  ['"javascript"', "JavaScript"],
  ['"gnu"', "grep -E"],
  ["dialect", "syntax"],
];

export function inPageWords(message: string): string {
  return PHRASES.reduce((text, [theirs, ours]) => text.replaceAll(theirs, ours), message);
}

export function reasonFor(error: unknown): string {
  if (error instanceof RegexError) return inPageWords(error.reason);
  return (error instanceof LimitError && LIMITS[error.limit]) || inPageWords((error as Error).message);
}

export function sentence(message: string): string {
  return message.charAt(0).toUpperCase() + message.slice(1);
}
