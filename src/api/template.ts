// The two notations for replacements: JavaScript's, with `$`, and sed's, with `&` and backslashes.

import { checkString, type Text } from "../arguments.ts";
import { RegexError } from "../errors.ts";
import { Ascii, isDigit } from "../syntax/ascii.ts";
import type { Pattern } from "../syntax/tree.ts";
import { ByteBuilder } from "./text.ts";
import type { Replacer } from "./types.ts";

/** Text to insert, or the number of a group, or one of the two below. */
export type Piece = string | number;
export const TEXT_BEFORE = -1;
export const TEXT_AFTER = -2;

const DOLLAR_CODES: Record<string, Piece | undefined> = { $: "$", "&": 0, "`": TEXT_BEFORE, "'": TEXT_AFTER };

/** Reads a template as `String.prototype.replace` does: whatever is not a reference stands for itself. */
export function parseTemplate(template: string, { groupCount, groupNames }: Pattern): Piece[] {
  const pieces: Piece[] = [];
  const lastBracket = groupNames === null ? -1 : template.lastIndexOf(">");
  let taken = 0;
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(at + 1, taken))) {
    const oneDigit = digitAt(template, at + 1);
    const twoDigits = 10 * oneDigit + digitAt(template, at + 2);
    const takesTwo = twoDigits <= groupCount;
    const group = takesTwo ? twoDigits : oneDigit;
    const piece = group >= 1 && group <= groupCount ? group : DOLLAR_CODES[template[at + 1]];
    if (piece === undefined && (at > lastBracket || template[at + 1] !== "<")) continue;
    if (taken < at) pieces.push(template.slice(taken, at));
    if (piece !== undefined) {
      taken = at + (takesTwo ? 3 : 2);
      pieces.push(piece);
    } else {
      taken = template.indexOf(">", at) + 1;
      // Of groups that share a name, all but one are unset, and insert nothing.
      for (const each of groupNames?.get(template.slice(at + 2, taken - 1)) ?? []) pieces.push(each);
    }
  }
  if (taken < template.length) pieces.push(template.slice(taken));
  return pieces;
}

/** `Infinity` if there is no digit. */
function digitAt(template: string, at: number): number {
  const unit = at < template.length ? template.charCodeAt(at) : -1;
  return isDigit(unit) ? unit - Ascii.Zero : Infinity;
}

const SED_ESCAPES: Record<string, string | undefined> = { n: "\n", t: "\t" };

/** A replacement as sed writes it: `&` is the match, `\1` to `\9` are groups, and `$` is an ordinary character. */
export function sedTemplate(template: string): Replacer {
  checkString("template", template);
  const pieces: Piece[] = [];
  for (let at = 0; at < template.length; at++) {
    let piece: Piece = template[at] === "&" ? 0 : template[at];
    if (piece === "\\") {
      if (at + 1 === template.length)
        throw new RegexError("REG_EESCAPE", "the template ends in a backslash", template, at);
      const char = template[++at];
      piece = isDigit(template.charCodeAt(at)) ? Number(char) : (SED_ESCAPES[char] ?? char);
    }
    if (typeof piece === "string" && typeof pieces.at(-1) === "string") pieces[pieces.length - 1] += piece;
    else pieces.push(piece);
  }

  return ((...given: unknown[]): Text => {
    // The offset is the first argument after the groups.
    const groupCount = given.findIndex((argument) => typeof argument === "number") - 1;
    const parts = pieces.map((piece): Text => {
      if (typeof piece === "string") return piece;
      if (piece > groupCount) throw new RangeError(`the template uses \\${piece}, but the pattern has no such group`);
      return (given[piece] as Text | undefined) ?? "";
    });
    if (typeof given[0] === "string") return parts.join("");
    const builder = new ByteBuilder();
    for (const part of parts) builder.add(part);
    return builder.finish();
  }) as Replacer;
}
