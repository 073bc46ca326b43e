// `ignore` in a walk. An ignored directory takes everything below it along, and is never opened.

import { parse, resolve, sep } from "node:path";
import { Glob, type GlobOptions } from "../../index.ts";
import { markBraces } from "../../syntax/glob/braces.ts";
import { sliceWord, type Word } from "../../syntax/glob/word.ts";
import type { BraceWriter } from "../../syntax/glob/writing-out.ts";
import { alternativesOf, componentsOf, cuttableWords } from "./components.ts";

/** Tests a path of the walk, which has no slash at its end. */
type PathTest = (path: string) => boolean;

export interface Ignored {
  /** Whether the path is left out, whatever it leads to. */
  readonly always: PathTest;
  /** Whether it is left out if it is a directory, as for `dist/` and `dist/**`. */
  readonly asDirectory: PathTest;
  /** Whether everything below it is left out, as for those two and for `dist/*`. */
  readonly contents: PathTest;
}

/** An absolute path with forward slashes and one at its end. */
export function directoryAt(...paths: string[]): string {
  const path = resolve(...paths).replaceAll(sep, "/");
  return path.endsWith("/") ? path : `${path}/`;
}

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
    const components = componentsOf(word, options);
    const texts = components.map(({ text }) => text);
    const first = texts.findIndex((text, index) => text !== "." || index === texts.length - 1);
    const upTo = (count: number): Word[] => {
      const last = components[count - 1];
      return count > first ? [sliceWord(word, components[first].start, last.start + last.text.length)] : [];
    };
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
  const root = directoryAt(cwd);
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

/** An absolute pattern sees the whole of a path, and a relative one sees it from `cwd`, however it was found. */
function pathTest(words: readonly Word[], options: GlobOptions, cwd: string): PathTest {
  if (words.length === 0) return () => false;
  const globOf = (wanted: (text: string) => boolean): Glob | undefined => {
    const chosen = words.filter(({ text }) => wanted(text));
    return chosen.length > 0 ? new Glob(chosen, options, "words") : undefined;
  };
  const absolute = globOf(isRooted);
  const relative = globOf((text) => !isRooted(text));
  // No wildcard matches `..`, but a leading `**` is meant for every level.
  const above = globOf((text) => text.startsWith("../"));
  let anywhere: Glob | undefined;
  return (path) => {
    if (absolute?.test(isRooted(path) ? path : directoryAt(cwd, path).slice(0, -1))) return true;
    if (path.startsWith(cwd)) return relative?.test(path.slice(cwd.length)) ?? false;
    if (path === ".." || path.startsWith("../")) {
      anywhere ??= globOf((text) => text.startsWith("**/")) ?? new Glob([]);
      const below = path.split("/").filter((name) => name !== "..");
      return above?.test(path) || (below.length > 0 && anywhere.test(below.join("/")));
    }
    // The directories on the way to `cwd` are not the relative patterns' concern.
    return relative?.test(path) ? !cwd.startsWith(`${path}/`) : false;
  };
}

function isRooted(text: string): boolean {
  return parse(text).root.endsWith("/");
}
