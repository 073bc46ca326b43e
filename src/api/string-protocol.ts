// `text.replace(regex)` and `text.replaceAll(regex)` call the same method of the pattern, and a RegExp tells them apart
// by its g flag. A Regex has none. But `replaceAll` first reads `Symbol.match` and then `flags`, to check for that g,
// and `replace` reads neither. This follows those reads.

let reader: object | undefined;
let readFlags = false;

/** Has the g that `replaceAll` and `matchAll` look for, and makes `new RegExp(regex)` fail and not misread. */
const FLAGS = "g (call asRegExp to make a RegExp of a Regex)";

export function noteMatchRead(regex: object): void {
  reader = regex;
  readFlags = false;
}

export function noteFlagsRead(regex: object): string | undefined {
  readFlags = reader === regex && !readFlags;
  return readFlags ? FLAGS : undefined;
}

/** Ends a series of reads. Returns whether it asked for every match. */
export function endReads(regex: object): boolean {
  const all = reader === regex && readFlags;
  reader = undefined;
  return all;
}
