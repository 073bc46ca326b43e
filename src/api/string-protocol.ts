// `text.replace(regex)` and `text.replaceAll(regex)` call the same method of the pattern, and a RegExp tells them apart
// by its g flag. A Regex has none. But `replaceAll` first reads `Symbol.match` and then `flags`, to check for that g,
// and `replace` reads neither. `new RegExp(regex)` reads `source` between the two. This follows those reads.

const enum Read {
  Match,
  /** `Symbol.match`, and then this. */
  Flags,
  Source,
}

let reader: object | undefined;
let lastRead = Read.Match;

/** Has the g that `replaceAll` and `matchAll` look for, and makes `new RegExp(regex)` fail and not misread. */
const FLAGS = "g (call asRegExp to make a RegExp of a Regex)";

export function noteMatchRead(regex: object): void {
  reader = regex;
  lastRead = Read.Match;
}

export function noteSourceRead(regex: object): void {
  if (reader === regex && lastRead === Read.Match) lastRead = Read.Source;
  else reader = undefined;
}

export function noteFlagsRead(regex: object): string | undefined {
  const isChecked = reader === regex && lastRead !== Read.Flags;
  if (isChecked && lastRead === Read.Match) lastRead = Read.Flags;
  else reader = undefined;
  return isChecked ? FLAGS : undefined;
}

/** Ends a series of reads. Returns whether it asked for every match. */
export function endReads(regex: object): boolean {
  const all = reader === regex && lastRead === Read.Flags;
  reader = undefined;
  return all;
}
