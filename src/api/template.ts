// The two notations for replacements: JavaScript's, with `$`, and sed's, with `&` and backslashes.

import { checkString, type Text } from "../arguments.ts";
import { RegexError } from "../errors.ts";
import type { Pattern } from "../syntax/tree.ts";
import { ByteBuilder } from "./text.ts";
import type { Replacer } from "./types.ts";

/** Text to insert, or the number of a group, or one of the two below. */
export type Piece = string | number;
export const TEXT_BEFORE = -1;
export const TEXT_AFTER = -2;

const DOLLAR_CODES: Record<string, Piece | undefined> = { $: "$", "&": 0, "`": TEXT_BEFORE, "'": TEXT_AFTER };

/** Reads a template as `String.prototype.replace` does: whatever is not a reference stands for itself. */
export function parseTemplate(template: string, pattern: Pattern): Piece[] {
  if (!template.includes("$")) return [template];
  const pieces: Piece[] = [];
  let taken = 0;
  const lastBracket = template.lastIndexOf(">");
  for (let at = template.indexOf("$"); at >= 0; at = template.indexOf("$", Math.max(at + 1, taken))) {
    const reference = readReference(template, at + 1, pattern, lastBracket);
    if (reference === undefined) continue;
    pieces.push(template.slice(taken, at));
    for (const piece of reference.pieces) pieces.push(piece);
    taken = reference.end;
  }
  pieces.push(template.slice(taken));
  return pieces.filter((piece) => piece !== "");
}

function readReference(
  template: string,
  at: number,
  { groupCount, groupNames }: Pattern,
  lastBracket: number,
): { pieces: readonly Piece[]; end: number } | undefined {
  const piece = DOLLAR_CODES[template.charAt(at)];
  if (piece !== undefined) return { pieces: [piece], end: at + 1 };
  if (template[at] === "<" && groupNames !== null && at < lastBracket) {
    const close = template.indexOf(">", at);
    // Of groups that share a name, all but one are unset, and insert nothing.
    return { pieces: groupNames.get(template.slice(at + 1, close)) ?? [], end: close + 1 };
  }
  for (const end of [at + 2, at + 1]) {
    const group = isDigit(template[at]) && isDigit(template[end - 1]) ? Number(template.slice(at, end)) : 0;
    if (group >= 1 && group <= groupCount) return { pieces: [group], end };
  }
  return undefined;
}

function isDigit(char: string | undefined): boolean {
  return char !== undefined && char >= "0" && char <= "9";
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
      piece = isDigit(char) ? Number(char) : (SED_ESCAPES[char] ?? char);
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
