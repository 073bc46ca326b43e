// Writes one bundle and its source map. Only local names are shortened, so that stack traces can be read.

import { runInNewContext } from "node:vm";
import { type BuildOptions, build } from "esbuild";
import { deferLibraries } from "./defer-libraries.ts";

const LICENCE = "/*! leftmost, MIT licence. Its NOTICE file credits the work of others that is bundled here. */";
const TARGET = "es2022";

/** Only a `const` is named in capitals. Bundling makes it a `var`, which a hot loop would have to load and check. */
const NUMERIC_CONSTANT = /^var ([A-Z][A-Z\d_]*) = ((?:[\dA-Z_.e ()*/+<>-]|\/\* \w+ \*\/)+);$/gm;
const NAME = /[A-Z]\w*/g;
const COMMENT = /\/\*.*?\*\//g;
/** So is an object or an arrow function. As a `const` again, the optimiser takes it as known. */
const OTHER_CONSTANT = /^var (\w+) = (?=\/\* @__PURE__|[({[])/gm;
/** Bundling gives a class that mentions itself a second name, which would become its `name`. */
const SECOND_NAME = /^var (\w+) = class _\1\b/gm;
/** Only the tests count the paths of a search, and the calls would use up the optimiser's allowance for inlining. */
const PATH_COUNT = /\btook\(.*\);$/gm;
const EXPORTS = /^export \{[^}]*\};$/m;

/** esbuild's `keepNames` would do this with calls, which slow the import and stop bundlers from dropping the class. */
function withOwnClassNames(code: string): string {
  const classes = new Set(Array.from(code.matchAll(SECOND_NAME), ([, name]) => name));
  // The padding keeps each column, so the source map still holds.
  return code
    .replace(SECOND_NAME, (head, name) => `class ${name}`.padStart(head.length))
    .replace(/\b_(\w+)/g, (word, name) => (classes.has(name) ? name.padStart(word.length) : word));
}

/** A constant may be worked out from earlier ones. */
function numericConstants(code: string): Record<string, string> {
  const known: Record<string, number> = {};
  for (const [, name, sum] of code.matchAll(NUMERIC_CONSTANT)) {
    const isKnown =
      sum
        .replace(COMMENT, "")
        .match(NAME)
        ?.every((other) => other in known) ?? true;
    if (isKnown) known[name] = runInNewContext(sum, known);
  }
  return Object.fromEntries(Object.entries(known).map(([name, value]) => [name, String(value)]));
}

export interface Bundle extends Omit<BuildOptions, "banner"> {
  readonly outfile: string;
  /** Code that goes first, as it is. */
  readonly prelude?: string;
  /** Only for a bundle with no `import` and no top-level `await`, or esbuild shortens every name. */
  readonly shortensLocals?: boolean;
}

export async function bundle(entry: string, settings: Bundle): Promise<void> {
  const { prelude = "", shortensLocals = false, plugins = [], ...options } = settings;
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: TARGET,
    plugins: [deferLibraries, ...plugins],
    sourcemap: "inline",
    // The package holds the sources once, for all its maps.
    sourcesContent: false,
    ...options,
    write: false,
  });
  const code = withOwnClassNames(outputFiles[0].text);
  const constants = numericConstants(code);
  // esbuild keeps the top-level names only of a script, so it is shown the code without its exports.
  const [exports = ""] = code.match(EXPORTS) ?? [];
  await build({
    stdin: {
      contents: code
        .replace(NUMERIC_CONSTANT, (line, name) => (name in constants ? "" : line))
        .replace(OTHER_CONSTANT, "const $1=")
        .replace(PATH_COUNT, ";")
        .replace(EXPORTS, ""),
      resolveDir: "build",
    },
    outfile: options.outfile,
    target: TARGET,
    define: constants,
    logOverride: { "assign-to-constant": "error" },
    // Less text is less to parse at each import. Short local names alone take a tenth off a first match.
    minifyIdentifiers: shortensLocals,
    minifySyntax: true,
    minifyWhitespace: true,
    lineLimit: 120,
    banner: { js: `${LICENCE}\n${prelude}` },
    footer: { js: exports.replace(/\s+/g, " ") },
    sourcemap: true,
    sourcesContent: false,
  });
}
