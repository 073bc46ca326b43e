// Turns a word into the steps of a walk.

import { parse } from "node:path";
import { Glob, type GlobOptions, RegexError } from "../../index.ts";
import { Spans } from "../../syntax/glob/spans.ts";
import { firstMark, Mark, type Word } from "../../syntax/glob/word.ts";
import type { BraceWriter } from "../../syntax/glob/writing-out.ts";
import { type Component, componentsOf, cuttableWords, readingsOf } from "./components.ts";

/** A `Glob`, or something cheaper that answers alike. */
export type NameTest = { test(name: string): boolean };

/** A component that is matched against the names in a listing. */
export interface MatchStep {
  readonly kind: "match";
  readonly word: Word;
  readonly glob: NameTest;
  /** False if it is matched only for its braces or its other cases. */
  readonly wild: boolean;
  /** A name that is listed only for its other cases, for a directory that can be searched but not read. */
  readonly name: string | undefined;
}

/** What one component of a pattern asks of a directory. */
export type Step =
  /** Needs no listing. */
  { readonly kind: "name"; readonly name: string } | MatchStep | { readonly kind: "globstar" };

/** One way through the directories to a pattern's matches. */
export interface Route {
  /** The directories before the first wildcard, as they were written: empty, or up to a slash. */
  readonly base: string;
  readonly steps: readonly Step[];
  /** The word ends in a slash. */
  readonly directoriesOnly: boolean;
}

/** How many words, and marks in each, are worth testing by their endings. */
const MOST_SUFFIXES = 8;

/** Makes routes, and compiles each distinct component once. */
export class Router {
  private readonly known = new Map<string, Step>();

  /** Under `make`, only the last component has wildcards. */
  constructor(
    private readonly options: GlobOptions,
    private readonly writer: BraceWriter,
    private readonly make = false,
  ) {}

  /** `home` is a path that comes before the word. */
  routesOf(word: Word, home = ""): Route[] {
    const { options, writer } = this;
    const inDirectories = (each: Word): number => (this.make ? firstMark(each, 0, each.text.lastIndexOf("/")) : -1);
    const words = writer.writeWhile(word, inDirectories).flatMap((each) => cuttableWords(each, options, writer));
    return words.flatMap((each) => {
      let paths: Component[][] = [[]];
      for (const component of componentsOf(each, options)) {
        const readings = readingsOf(component, options, writer);
        if (readings.length === 1) for (const path of paths) path.push(readings[0]);
        else {
          writer.spend(each.text.length, paths.length * readings.length);
          paths = paths.flatMap((path) => readings.map((reading) => [...path, reading]));
        }
      }
      return paths.map((path) => this.routeOf(path, each.text, home));
    });
  }

  /** One test for a name in a listing. */
  globOf(words: readonly Word[]): NameTest {
    const { options } = this;
    const suffixes = this.suffixesOf(words);
    if (!suffixes) return new Glob(words, { ...options, alternatives: false }, "words");
    return { test: (name) => (name[0] !== "." || !options.period) && suffixes.some((each) => name.endsWith(each)) };
  }

  /** Most patterns are like `*` or `*.{js,ts}`. Compiling one takes a fifth as long as walking a small project. */
  private suffixesOf(words: readonly Word[]): string[] | undefined {
    if (this.options.ignoreCase || words.length > MOST_SUFFIXES) return undefined;
    const suffixes: string[] = [];
    for (const word of words) {
      const marks = word.marks.replaceAll(Mark.None, "");
      if (word.text[0] !== "*" || marks.length > MOST_SUFFIXES || marks.includes(Mark.Sequence)) return undefined;
      for (const { text } of this.writer.writeWhile(word, firstMark)) {
        if (text[1] === "(" || this.hasWildcards(text.slice(1))) return undefined;
        suffixes.push(this.named(text.slice(1)).name);
      }
    }
    return suffixes;
  }

  private routeOf(components: readonly Component[], pattern: string, home: string): Route {
    const directoriesOnly = components.length > 1 && components[components.length - 1].text === "";
    if (components.length === 1 && components[0].text === "") {
      return { base: "", steps: [{ kind: "name", name: home }], directoriesOnly };
    }
    // A drive or a share cannot be found by listing anything.
    const { root } = parse(pattern);
    const rootLength = root.includes("\\") ? 0 : root.lastIndexOf("/");
    const steps: Step[] = [];
    let base = home;
    for (const [index, component] of components.entries()) {
      const { text, start } = component;
      const last = index === components.length - 1;
      const literal = (this.make && !last) || start < rootLength;
      const step = literal ? this.named(text) : pointingInto(pattern, start, () => this.stepOf(component));
      if (steps.length === 0 && step.kind === "name" && !last) base += `${step.name}/`;
      else if (text !== "" && !(step.kind === "globstar" && steps.at(-1)?.kind === "globstar")) steps.push(step);
    }
    return { base, steps, directoriesOnly };
  }

  private stepOf(word: Word): Step {
    const { text } = word;
    const { globstar, ignoreCase } = this.options;
    if (text === "**" && globstar) return { kind: "globstar" };
    const wild = this.hasWildcards(text);
    const plain = wild || firstMark(word) >= 0 ? undefined : this.named(text);
    if (plain && !(ignoreCase && text.toLowerCase() !== text.toUpperCase())) return plain;
    const key = text + word.marks;
    let step = this.known.get(key);
    step ??= { kind: "match", word, glob: this.globOf([word]), wild, name: plain?.name };
    this.known.set(key, step);
    return step;
  }

  /** True also for a trailing backslash, which `Glob` is left to refuse. */
  private hasWildcards(text: string): boolean {
    const spans = new Spans(text, this.options);
    let at = 0;
    for (; at < text.length; at = spans.afterCharacter(at)) {
      if (text[at] === "*" || text[at] === "?" || spans.bracketEnd(at) || spans.groupEnd(at)) return true;
    }
    return at > text.length;
  }

  private named(text: string): Step & { kind: "name" } {
    let name = "";
    for (let at = 0; at < text.length; at++) name += text[text[at] === "\\" && !this.options.noEscape ? ++at : at];
    return { kind: "name", name };
  }
}

/** Makes the error of a component, which begins at `start`, point into the whole pattern. */
function pointingInto(pattern: string, start: number, compile: () => Step): Step {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof RegexError && pattern.startsWith(error.pattern, start))) throw error;
    throw new RegexError(error.code, error.reason, pattern, start + error.offset);
  }
}
