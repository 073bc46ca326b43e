// Cuts a word at its slashes into the steps of a walk. As POSIX says, a slash also ends any bracket expression.

import { Glob, type GlobOptions, RegexError } from "../../index.ts";
import { bracketEnds } from "../../syntax/bracket-ends.ts";
import type { ExpandSettings } from "./options.ts";
import type { Word } from "./words.ts";

export type Step =
  /** Needs no listing. */
  | { readonly kind: "name"; readonly name: string }
  /** A name that is listed only for its other cases has `name`, for a directory that can be searched but not read. */
  | { readonly kind: "match"; readonly glob: Glob; readonly name: string | undefined }
  | { readonly kind: "globstar" };

export interface Route {
  /** The directories before the first wildcard, as they were written: empty, or up to a slash. */
  readonly base: string;
  readonly steps: readonly Step[];
  /** The word ends in a slash. */
  readonly directoriesOnly: boolean;
}

export function routeOf({ home, pattern }: Word, { glob: options, make }: ExpandSettings): Route {
  if (pattern === "") return { base: "", steps: [{ kind: "name", name: home }], directoriesOnly: false };
  const quoting = !options.noEscape;
  const components = componentsOf(pattern, quoting);
  const steps: Step[] = [];
  let base = home;
  for (const [index, { text, start }] of components.entries()) {
    const last = index === components.length - 1;
    const step = make && !last ? named(text, quoting) : pointingInto(pattern, start, () => stepOf(text, options));
    if (steps.length === 0 && step.kind === "name" && !last) base += `${step.name}/`;
    else if (text !== "" && !(step.kind === "globstar" && steps.at(-1)?.kind === "globstar")) steps.push(step);
  }
  return { base, steps, directoriesOnly: pattern.endsWith("/") };
}

function componentsOf(pattern: string, quoting: boolean): { text: string; start: number }[] {
  const components: { text: string; start: number }[] = [];
  let start = 0;
  for (let at = 0; at < pattern.length; at++) {
    const end = at;
    if (pattern[at] === "\\" && quoting) at++;
    if (pattern[at] !== "/") continue;
    components.push({ text: pattern.slice(start, end), start });
    start = at + 1;
  }
  return [...components, { text: pattern.slice(start), start }];
}

function stepOf(text: string, options: GlobOptions): Step {
  if (text === "**" && options.globstar) return { kind: "globstar" };
  const quoting = !options.noEscape;
  const plain = isPlain(text, options) ? named(text, quoting) : undefined;
  if (plain && !(options.ignoreCase && text.toLowerCase() !== text.toUpperCase())) return plain;
  return { kind: "match", glob: new Glob(text, { ...options, alternatives: false }), name: plain?.name };
}

/** False also for a trailing backslash, which `Glob` is left to refuse. */
function isPlain(text: string, options: GlobOptions): boolean {
  const quoting = !options.noEscape;
  const endOf = bracketEnds(text, options);
  let at = 0;
  for (; at < text.length; at += text[at] === "\\" && quoting ? 2 : 1) {
    if (text[at] === "*" || text[at] === "?" || (text[at] === "[" && endOf(at))) return false;
  }
  return at === text.length;
}

function named(text: string, quoting: boolean): Step & { kind: "name" } {
  let name = "";
  for (let at = 0; at < text.length; at++) name += text[text[at] === "\\" && quoting ? ++at : at];
  return { kind: "name", name };
}

/** Makes the error of a component, which begins at `start`, point into the whole pattern. */
function pointingInto(pattern: string, start: number, compile: () => Step): Step {
  try {
    return compile();
  } catch (error) {
    throw error instanceof RegexError ? new RegexError(error.code, error.reason, pattern, start + error.offset) : error;
  }
}
