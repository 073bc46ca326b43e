// What happens to a pattern before the disk is read: its braces are found, then `|`, `~` and `$name` are replaced.

import { checkString } from "../../arguments.ts";
import { RegexError } from "../../index.ts";
import { isDigit, isLetter } from "../../syntax/ascii.ts";
import { markBraces } from "../../syntax/glob/braces.ts";
import { firstMark, joinWords, Mark, plainWord, sliceWord, type Word } from "../../syntax/glob/word.ts";
import { alternativesOf } from "../files/components.ts";
import { homeOf } from "./home.ts";
import type { ExpandSettings } from "./options.ts";

/** One alternative of a pattern. */
export interface Alternative {
  /** What a leading `~` stood for. It is a path and holds no wildcards. */
  readonly home: string;
  /** The rest, with its variables substituted. */
  readonly word: Word;
}

/** The pattern's alternatives, with `~` and `$name` replaced. */
export function wordsOf(pattern: string, settings: ExpandSettings): Alternative[] {
  const { glob, writer } = settings;
  return alternativesOf(markBraces(pattern, writer.rules, true), glob)
    .flatMap((word) => writer.writeWhile(word, braceInName))
    .map((word) => resolve(word, settings));
}

/** The result for a pattern that matches nothing. Its braces stay as they were written. */
export function unmatched(pattern: string, settings: ExpandSettings): string {
  const parts = alternativesOf(markBraces(pattern, settings.writer.rules, true), settings.glob);
  const resolved = parts.map(({ text }) => resolve(plainWord(text), settings));
  return resolved.map(({ home, word }) => home + word.text).join("|");
}

/** A brace that could make or lengthen a `~user` or a `$name`, as in `{~,.}/a` and `$A{1,2}`; or -1. */
function braceInName(word: Word): number {
  const { text, marks } = word;
  if (text.includes("~") && (text[0] === "~" || marks[0] === Mark.List)) {
    const at = firstMark(word, 0, text.split("/", 1)[0].length);
    if (at >= 0) return at;
  }
  for (let at = text.indexOf("$"); at >= 0; at = text.indexOf("$", at + 1)) {
    const end = at + 1 + nameAt(text, at + 1).length;
    if (end < text.length && marks[end] !== Mark.None) return end;
  }
  return -1;
}

function resolve(word: Word, settings: ExpandSettings): Alternative {
  const [home, rest] = splitHome(word, settings);
  return { home, word: substitute(rest, settings) };
}

function splitHome(word: Word, settings: ExpandSettings): [home: string, rest: Word] {
  if (settings.make || !word.text.startsWith("~")) return ["", word];
  const [login] = word.text.slice(1).split("/", 1);
  const home = (login === "" ? variable("HOME", settings) : undefined) ?? homeOf(login);
  if (home === undefined) return ["", word];
  const after = sliceWord(word, 1 + login.length);
  const rest = after.text === "" && settings.glob.dialect === "hpux" ? plainWord("/") : after;
  return [home.endsWith("/") && rest.text !== "" ? home.slice(0, -1) : home, rest];
}

/** Values are not searched for more names or for braces, but their wildcards count, as in a shell. */
function substitute(word: Word, settings: ExpandSettings): Word {
  const pattern = word.text;
  const pieces: Word[] = [];
  let copied = 0;
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === "\\" && !settings.glob.noEscape) at++;
    else if (pattern[at] === "$") {
      const braced = pattern[at + 1] === "{";
      const name = nameAt(pattern, braced ? at + 2 : at + 1);
      const end = at + name.length + (braced ? 3 : 1);
      if (braced && (name === "" || pattern[end - 1] !== "}")) {
        throw new RegexError(
          "REG_BADPAT",
          `write a variable as \${name} or $name, or \\$ for the character`,
          pattern,
          at,
        );
      }
      if (name === "") continue;
      pieces.push(sliceWord(word, copied, at), plainWord(variable(name, settings) ?? ""));
      copied = end;
      at = end - 1;
    }
  }
  return joinWords([...pieces, sliceWord(word, copied)]);
}

function nameAt(text: string, start: number): string {
  let end = start;
  while (text[end] === "_" || isLetter(text.charCodeAt(end)) || (end > start && isDigit(text.charCodeAt(end)))) end++;
  return text.slice(start, end);
}

function variable(name: string, { env }: ExpandSettings): string | undefined {
  const value = Object.hasOwn(env, name) ? env[name] : undefined;
  if (value !== undefined) checkString(`env.${name}`, value);
  return value;
}
