import { posix } from "node:path";
import { checkString } from "../../arguments.ts";
import { Locale } from "../../index.ts";
import { checkDirectory } from "../files/cwd.ts";
import { type Ignored, ignoredBy, isShut } from "../files/ignore.ts";
import { readable } from "../files/names.ts";
import { Router } from "../files/route.ts";
import type { Task } from "../files/task.ts";
import { targetsOf } from "../files/walker.ts";
import { type ExpandOptions, resolveExpandOptions } from "./options.ts";
import { ExpandWalk } from "./walk.ts";
import { unmatched, wordsOf } from "./words.ts";

/** The work of `expand` and `expandSync`. */
export function* expansion(pattern: string, options: ExpandOptions | undefined): Task<string[]> {
  checkString("pattern", pattern);
  const settings = resolveExpandOptions(options);
  const { cwd, glob, writer } = settings;
  const { period, leadingDir, locale = Locale.unicode } = glob;
  const router = new Router(glob, writer, settings.make);
  const routes = wordsOf(pattern, settings).flatMap(({ home, word }) => router.routesOf(word, home));
  const ignored = settings.ignore.length > 0 ? ignoredBy(settings.ignore, glob, writer, cwd) : undefined;
  if (options?.cwd !== undefined) yield* checkDirectory(`${cwd}/`, cwd);

  const walk = new ExpandWalk(cwd, !period, (directory) => ignored !== undefined && isShut(directory, ignored));
  let paths: string[] = [];
  for (const route of routes) paths = paths.concat(yield* walk.follow(route));
  if (leadingDir) paths = paths.concat(yield* walk.contents(paths));
  if (ignored) paths = yield* withoutIgnored(paths, ignored, walk);
  if (paths.length === 0) return [unmatched(pattern, settings)];
  return [...new Set(paths.map(readable))].sort((a, b) => locale.compare(a, b));
}

function* withoutIgnored(paths: readonly string[], ignored: Ignored, walk: ExpandWalk): Task<string[]> {
  const bare = (path: string): string => posix.join(path, ".");
  const kept = paths.filter((path) => !ignored.always(bare(path)) && !isShut(bare(path), ignored));
  const suspects = kept.filter((path) => ignored.asDirectory(bare(path)));
  const targets = yield* targetsOf(walk.locate(suspects));
  const directories = new Set(suspects.filter((_, index) => targets[index]?.isDirectory()));
  return kept.filter((path) => !directories.has(path));
}
