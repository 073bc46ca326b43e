// Cuts patterns at their slashes. As POSIX says, a slash ends any bracket expression; as in bash, it ends no group.

import { Spans } from "../../syntax/glob/spans.ts";
import { untangle } from "../../syntax/glob/untangle.ts";
import { depthChange, firstMark, Mark, plainWord, sliceWord, type Word } from "../../syntax/glob/word.ts";
import type { BraceWriter } from "../../syntax/glob/writing-out.ts";
import type { GlobOptions } from "../../syntax/glob-options.ts";

/** The part of a word between two slashes. */
export interface Component extends Word {
  /** Its offset in the whole word. */
  readonly start: number;
}

/** The parts of `a|b`, under `alternatives`. */
export function alternativesOf(word: Word, options: GlobOptions): Word[] {
  if (!options.alternatives) return [word];
  const { text, marks } = word;
  const spans = new Spans(text, options);
  const words: Word[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length; ) {
    if (text[at] === "|" && depth === 0) {
      words.push(sliceWord(word, start, at));
      start = at + 1;
    }
    const end = spans.afterAtom(spans.groupEnd(at) || at);
    while (at < end) depth += depthChange(marks[at++]);
  }
  return [...words, sliceWord(word, start)];
}

/** Words that together match what `word` does, and in which no brace holds a slash. */
export function cuttableWords(word: Word, options: GlobOptions, writer: BraceWriter): Word[] {
  const braceWithSlash = (each: Word): number => {
    if (firstMark(each) < 0) return -1;
    let depth = 0;
    let outermost = -1;
    for (const { marks, start } of componentsOf(each, options)) {
      for (let at = 0; at < marks.length; at++) {
        if (depth === 0) outermost = start + at;
        depth += depthChange(marks[at]);
      }
      if (depth > 0) return outermost;
    }
    return -1;
  };
  return untangle(word, options, writer).flatMap((each) => writer.writeWhile(each, braceWithSlash));
}

/** Cuts a word at its slashes. One at either end gives an empty component. */
export function componentsOf(word: Word, options: GlobOptions): Component[] {
  const { text } = word;
  const spans = new Spans(text, options);
  const components: Component[] = [];
  let start = 0;
  for (let at = 0; at < text.length; ) {
    const end = spans.afterCharacter(spans.groupEnd(at) || at);
    if (text[end - 1] === "/") {
      components.push({ ...sliceWord(word, start, at), start });
      start = end;
    }
    at = end;
  }
  return [...components, { ...sliceWord(word, start), start }];
}

/** The components that mean something other than a name in a listing. */
const UNLISTED = ["", ".", "..", "**"];

/** Components that together mean what this one does: its braces may hide some that are not names in a listing. */
export function readingsOf(component: Component, options: GlobOptions, writer: BraceWriter): Component[] {
  if (firstMark(component) < 0) return [component];
  // Left in its braces, a `**` would also be taken for `*`, which goes through links.
  const hidesGlobstar = (word: Word): boolean => unlistedResults(word, options).includes("**");
  const words = writer.writeWhile(component, (word) => (hidesGlobstar(word) ? firstMark(word) : -1));
  return words
    .flatMap((word) => (firstMark(word) < 0 ? word : [word, ...unlistedResults(word, options).map(plainWord)]))
    .map((word) => ({ ...word, start: component.start }));
}

function unlistedResults({ text, marks }: Word, options: GlobOptions): string[] {
  const braces: { before: string[]; after: string[] }[] = [];
  let results = [""];
  for (let at = 0; at < text.length; at++) {
    if (depthChange(marks[at]) > 0) braces.push({ before: results, after: [] });
    else if (marks[at] !== Mark.None) {
      const brace = braces[braces.length - 1];
      brace.after = [...new Set([...brace.after, ...results])];
      results = marks[at] === Mark.Comma ? brace.before : brace.after;
      if (marks[at] === Mark.Close) braces.pop();
    } else if (options.noEscape || !text.startsWith("\\.", at)) {
      results = results.map((each) => each + text[at]).filter((each) => UNLISTED.some((one) => one.startsWith(each)));
    }
  }
  return results.filter((each) => UNLISTED.includes(each));
}
