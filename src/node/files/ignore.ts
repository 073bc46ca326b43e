// `ignore` in a walk. An ignored directory takes everything below it along, and is never opened.

import { isAbsolute, parse, posix } from "node:path";
import { Glob, type GlobOptions } from "../../index.ts";
import { markBraces } from "../../syntax/glob/braces.ts";
import { joinWords, plainWord, sliceWord, type Word } from "../../syntax/glob/word.ts";
import type { BraceWriter } from "../../syntax/glob/writing-out.ts";
import { alternativesOf, componentsOf, cuttableWords } from "./components.ts";
import { directoryAt } from "./cwd.ts";
import { readable } from "./names.ts";

/** Tests a path as the walk spells it, with no slash at its end. */
type PathTest = (path: string) => boolean;

/** What the patterns of `ignore` leave out. */
export interface Ignored {
  /** Whether the path is left out, whatever it leads to. */
  readonly always: PathTest;
  /** Whether it is left out if it is a directory, as for `dist/` and `dist/**`. */
  readonly asDirectory: PathTest;
  /** Whether everything below it is left out, as for those two and for `dist/*`. */
  readonly contents: PathTest;
}

/** Compiles the patterns. Relative ones are taken from `cwd`. */
export function ignoredBy(
  patterns: readonly string[],
  options: GlobOptions,
  writer: BraceWriter,
  cwd: string,
): Ignored {
  const always: Word[] = [];
  const asDirectory: Word[] = [];
  const contents: Word[] = [];
  const words = patterns
    .flatMap((pattern) => alternativesOf(markBraces(pattern, writer.rules), options))
    .flatMap((word) => cuttableWords(word, options, writer));
  for (const word of words) {
    const components = normalized(componentsOf(word, options));
    const texts = components.map(({ text }) => text);
    const upTo = (count: number): Word[] =>
      count > 0
        ? [
            joinWords(
              components
                .slice(0, count)
                .flatMap((each) => [plainWord("/"), each])
                .slice(1),
            ),
          ]
        : [];
    const ending = texts[texts.length - 1];
    const takesAll = ending === "" || (ending === "**" && options.globstar);
    const parent = upTo(texts.length - 1);
    always.push(...upTo(texts.length));
    contents.push(...upTo(texts.length));
    if (takesAll) asDirectory.push(...parent);
    if (takesAll || ending === "*") contents.push(...parent);
    if (ending === "*" && texts.at(-2) === "**" && options.globstar) contents.push(...upTo(texts.length - 2));
  }
  // As in bash's GLOBIGNORE and in fast-glob, the wildcards of these patterns match a leading period.
  const settings = { ...options, pathname: true, period: false, alternatives: false };
  const root = readable(directoryAt(cwd));
  // A walk for files never asks this.
  let testDirectory: PathTest | undefined;
  return {
    always: pathTest(always, settings, root),
    asDirectory(path) {
      testDirectory ??= pathTest(asDirectory, settings, root);
      return testDirectory(path);
    },
    contents: pathTest(contents, settings, root),
  };
}

/** Whether `path` lies below a directory whose contents are ignored. A directory's own path ends in a slash. */
export function isShut(path: string, ignored: Ignored): boolean {
  const plain = posix.normalize(path);
  for (let end = plain.indexOf("/", 1); end > 0 && plain !== "./"; end = plain.indexOf("/", end + 1)) {
    if (ignored.contents(plain.slice(0, end))) return true;
  }
  return false;
}

/** Drops `.`, `name/..` and doubled slashes. A directory above `cwd` stands for what is in it. */
function normalized(components: readonly Word[]): Word[] {
  const kept: Word[] = [];
  for (const [i, component] of components.entries()) {
    const { text } = component;
    const isInRoot = i === 0 || (i === 1 && components[0].text === "");
    if (text === ".." && !["", "..", "**"].includes(kept.at(-1)?.text ?? "")) kept.pop();
    else if (text === "" ? isInRoot || i === components.length - 1 : text !== ".") kept.push(component);
  }
  const isAbove = kept[0]?.text === ".." && kept.every(({ text }) => text === ".." || text === "");
  return isAbove ? [...kept.filter(({ text }) => text !== ""), plainWord("*")] : kept;
}

/** An absolute pattern sees the whole of a path, and a relative one sees it from `cwd`, however it was found. */
function pathTest(words: readonly Word[], options: GlobOptions, cwd: string): PathTest {
  if (words.length === 0) return () => false;
  const globOf = (wanted: (text: string) => boolean, skip = 0): Glob | undefined => {
    const chosen = words.filter(({ text }) => wanted(text)).map((word) => sliceWord(word, skip));
    return chosen.length > 0 ? new Glob(chosen, options, "words") : undefined;
  };
  const absolute = globOf(isRooted);
  const relative = globOf((text) => !isRooted(text));
  // No wildcard matches `..`, so the patterns that begin with it are matched from where they lead.
  const above = [...new Set(words.map(({ text }) => ascentOf(text)))]
    .filter((ascent) => ascent !== "")
    .map((ascent) => ({
      start: directoryAt(cwd, ascent),
      glob: globOf((text) => ascentOf(text) === ascent, ascent.length),
    }));
  // A leading `**` is meant for every level.
  let anywhere: Glob | undefined;
  return (exact) => {
    const spelled = readable(exact);
    const isPlain = !spelled.includes("..");
    if (absolute?.test(isPlain && isRooted(spelled) ? spelled : directoryAt(cwd, spelled).slice(0, -1))) return true;
    if (relative === undefined) return false;
    if (isPlain && !isAbsolute(spelled)) return spelled !== "." && relative.test(spelled);
    if (isPlain && spelled.startsWith(cwd)) return relative.test(spelled.slice(cwd.length));

    const whole = directoryAt(cwd, spelled);
    // The names of `cwd` and of the directories on the way to it are not the patterns' concern.
    const shared = sharedLength(whole, cwd);
    const isInside = shared === cwd.length;
    const descent = whole.slice(shared, -1);
    if (!isInside) anywhere ??= globOf((text) => text.startsWith("**/")) ?? new Glob([]);
    if (descent !== "" && (isInside ? relative : anywhere)?.test(descent)) return true;
    if (above.length === 0) return false;
    if (isInside || descent === "") {
      // Such a place is reached from above only by a path like `../app/a`.
      const route = `${posix.normalize(spelled)}/`;
      if (ascentOf(route) === "" || ascentOf(route) === route) return false;
    }
    return above.some(
      ({ start, glob }) => whole.startsWith(start) && whole !== start && glob?.test(whole.slice(start.length, -1)),
    );
  };
}

/** The length of the directories that two paths begin with alike. */
function sharedLength(first: string, second: string): number {
  let end = 0;
  while (end < first.length && first[end] === second[end]) end++;
  return first.slice(0, end).lastIndexOf("/") + 1;
}

/** The run of `../` that begins a path or a pattern. */
function ascentOf(text: string): string {
  let end = 0;
  while (text.startsWith("../", end)) end += 3;
  return text.slice(0, end);
}

function isRooted(text: string): boolean {
  return parse(text).root.endsWith("/");
}
