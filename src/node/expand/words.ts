// What happens to a pattern before the disk is read: `|`, then `~`, then `$name`.

import { checkString } from "../../arguments.ts";
import { type GlobOptions, RegexError } from "../../index.ts";
import { isDigit, isLetter } from "../../syntax/ascii.ts";
import { bracketEnds } from "../../syntax/bracket-ends.ts";
import { homeOf } from "./home.ts";
import type { ExpandSettings } from "./options.ts";

/** One alternative of a pattern. */
export interface Word {
  /** What a leading `~` stood for. It is a path and holds no wildcards. */
  readonly home: string;
  /** The rest, with its variables substituted. */
  readonly pattern: string;
}

export function wordsOf(pattern: string, settings: ExpandSettings): Word[] {
  return (settings.glob.alternatives ? splitAlternatives(pattern, settings.glob) : [pattern]).map((word) => {
    const [home, rest] = splitHome(word, settings);
    return { home, pattern: substitute(rest, settings) };
  });
}

function splitAlternatives(pattern: string, options: GlobOptions): string[] {
  const endOf = bracketEnds(pattern, options);
  const words: string[] = [];
  let start = 0;
  for (let at = 0; at < pattern.length; at++) {
    if (pattern[at] === "\\" && !options.noEscape) at++;
    else if (pattern[at] === "[") at = endOf(at) || at;
    else if (pattern[at] === "|") {
      words.push(pattern.slice(start, at));
      start = at + 1;
    }
  }
  return [...words, pattern.slice(start)];
}

function splitHome(word: string, settings: ExpandSettings): [home: string, rest: string] {
  if (settings.make || !word.startsWith("~")) return ["", word];
  const [login] = word.slice(1).split("/", 1);
  const home = (login === "" ? variable("HOME", settings) : undefined) ?? homeOf(login);
  if (home === undefined) return ["", word];
  const rest = word.slice(1 + login.length) || (settings.glob.dialect === "hpux" ? "/" : "");
  return [home.endsWith("/") && rest !== "" ? home.slice(0, -1) : home, rest];
}

/** Values are not searched for more names, but their wildcards count, as in a shell. */
function substitute(pattern: string, settings: ExpandSettings): string {
  let result = "";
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
      result += pattern.slice(copied, at) + (variable(name, settings) ?? "");
      copied = end;
      at = end - 1;
    }
  }
  return result + pattern.slice(copied);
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
