import { checkString } from "../../arguments.ts";
import { Locale } from "../../index.ts";
import { ask, INSPECT, type Task } from "./disk.ts";
import { type ExpandOptions, resolveExpandOptions } from "./options.ts";
import { routeOf } from "./route.ts";
import { Walk } from "./walk.ts";
import { wordsOf } from "./words.ts";

export function* expansion(pattern: string, options: ExpandOptions | undefined): Task<string[]> {
  checkString("pattern", pattern);
  const settings = resolveExpandOptions(options);
  const { period, leadingDir, locale = Locale.unicode } = settings.glob;
  const words = wordsOf(pattern, settings);
  const routes = words.map((word) => routeOf(word, settings));
  if (options?.cwd !== undefined) yield* checkDirectory(settings.cwd);

  const walk = new Walk(settings.cwd, !period);
  let paths: string[] = [];
  for (const route of routes) paths = paths.concat(yield* walk.follow(route));
  if (leadingDir) paths = paths.concat(yield* walk.contents(paths));
  if (paths.length === 0) return [words.map((word) => word.home + word.pattern).join("|")];
  return [...new Set(paths)].sort((a, b) => locale.compare(a, b));
}

/** Otherwise a mistyped `cwd` would look like a pattern that matches nothing. */
function* checkDirectory(cwd: string): Task<void> {
  const [stats] = yield* ask(INSPECT, [`${cwd}/`]);
  if (!stats?.isDirectory()) throw new RangeError(`cwd must be a directory that exists, not ${JSON.stringify(cwd)}`);
}
