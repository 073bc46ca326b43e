// The build that Node itself loads. Most of the time of an import goes on parsing, even of code that never runs, so
// the parts that many programs never call are kept as strings, and compiled on the first call. Files of their own
// would do as well, but for the bundlers and deployment tracers that would leave them behind.
//
// esbuild's code splitting finds what each part shares with the rest. The shared chunks are then joined into the main
// code, and each part becomes a CommonJS module that is handed them. So there is one copy of every class.

import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, relative, resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";

/**
 * The sources of each part, by how their paths begin. A call into a part goes through a stand-in that loads it.
 * Only functions can have one, so a file whose class or constant is used from outside stays in the main code.
 */
const PARTS: Record<string, string[]> = {
  scan: ["src/scan/"],
  globs: ["src/syntax/glob.ts", "src/syntax/glob/"],
  dialects: ["src/syntax/first-match/"],
  spell: ["src/syntax/spell"],
  explain: ["src/compile/explain"],
};

const ENTRY = "src/index.ts";
const STAGE = "build/chunks";

/** `Function` keeps a part in this realm, which matters under Jest. Where it is turned off, `vm` still works. */
const LOADER = `
  export const chunks = {};
  const loaded = {};
  function compilePart(source) {
    try {
      return new Function("require", "module", source);
    } catch {
      return process.getBuiltinModule("vm").compileFunction(source, ["require", "module"]);
    }
  }
  export function loadPart(name) {
    return (loaded[name] ??= compilePart(sources[name])((chunk) => chunks[chunk], {}));
  }`;

export async function lazyBundle(options: BuildOptions, minify: (code: string) => string): Promise<string> {
  const doors = await findDoors(options);
  const parts = [...new Set([...doors.keys()].map(partOf))] as string[];
  const { metafile } = await build({
    ...options,
    entryPoints: [{ in: ENTRY, out: "index" }, ...parts.map((part) => ({ in: `part:${part}`, out: part }))],
    outdir: STAGE,
    splitting: true,
    metafile: true,
    plugins: [standIns(doors), ...(options.plugins ?? [])],
  });
  const importsOf = (chunk: string): string[] =>
    metafile.outputs[`${STAGE}/${chunk}`].imports.filter(({ external }) => !external).map(({ path }) => basename(path));
  const shared = new Set(importsOf("index.js"));
  for (const chunk of shared) for (const next of importsOf(chunk)) shared.add(next);

  const sources: Record<string, string> = {};
  for (const part of parts) {
    const code = await joinChunks({ entryPoints: [`${STAGE}/${part}.js`], format: "cjs" }, [...shared]);
    sources[part] = `${minify(code)}return module.exports;\n//# sourceURL=leftmost/${part}.js`;
  }
  writeFileSync(`${STAGE}/loader.js`, `const sources = ${JSON.stringify(sources)};\n${LOADER}`);
  const contents = `import { chunks } from "./loader.js";
    ${[...shared].map((chunk, i) => `import * as chunk${i} from "./${chunk}"; chunks["./${chunk}"] = chunk${i};`).join("\n")}
    export * from "./index.js";`;
  const main = await joinChunks({ stdin: { contents, resolveDir: STAGE }, format: "esm", banner: options.banner }, []);
  rmSync(STAGE, { recursive: true });
  return minify(main);
}

/** Bundles staged chunks, but for the `external` ones. */
async function joinChunks(options: BuildOptions, external: string[]): Promise<string> {
  const staged: Plugin = {
    name: "staged",
    setup(bundler) {
      bundler.onResolve({ filter: /^part-loader$/ }, () => ({ path: resolve(STAGE, "loader.js") }));
      bundler.onResolve({ filter: /^\.\/chunk-/ }, ({ path }) =>
        external.includes(basename(path)) ? { path, external: true } : undefined,
      );
    },
  };
  // The package says that it has no side effects, but a chunk may be imported only so that it runs.
  const common = { bundle: true, target: "es2022", ignoreAnnotations: true, plugins: [staged] };
  return (await build({ ...common, ...options, write: false })).outputFiles[0].text;
}

function partOf(path: string): string | undefined {
  return Object.keys(PARTS).find((part) => PARTS[part].some((start) => path.startsWith(start)));
}

function fromRoot(path: string): string {
  return relative("", path).replaceAll("\\", "/");
}

/** The files of the parts that the main code imports, each with the functions that it exports. */
async function findDoors(options: BuildOptions): Promise<Map<string, string[]>> {
  const { metafile } = await build({ ...options, entryPoints: [ENTRY], write: false, metafile: true });
  const paths = Object.entries(metafile.inputs)
    .flatMap(([importer, { imports }]) => (partOf(importer) ? [] : imports.map(({ path }) => path)))
    .filter(partOf);
  const functionsOf = (path: string): string[] =>
    Array.from(readFileSync(path, "utf8").matchAll(/^export (?:async )?function\*? (\w+)/gm), ([, name]) => name);
  return new Map(paths.map((path) => [path, [...new Set(functionsOf(path))]]));
}

/** The values that a file imports, or exports again, from `specifier`. */
function namesTaken(file: string, specifier: string): string[] {
  return [...readFileSync(file, "utf8").matchAll(/^(?:im|ex)port \{([^}]*)\} from "(.*)";/gm)]
    .flatMap(([, names, from]) => (from === specifier ? names.split(",") : []))
    .map((name) => name.trim().split(" ")[0])
    .filter((name) => name !== "" && name !== "type");
}

function standIns(doors: ReadonlyMap<string, string[]>): Plugin {
  return {
    name: "stand-ins",
    setup(bundler) {
      const source = (lines: string[]) => ({ contents: lines.join("\n"), resolveDir: "." });
      bundler.onResolve({ filter: /^part-loader$/ }, ({ path }) => ({ path, external: true }));
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ path: path.slice("part:".length), namespace: "part" }));
      bundler.onLoad({ filter: /./, namespace: "part" }, ({ path: part }) =>
        source(
          [...doors]
            .filter(([door]) => partOf(door) === part)
            .map(([door, names]) => `export { ${names} } from "./${door}";`),
        ),
      );
      bundler.onResolve({ filter: /^\..*\.ts$/, namespace: "file" }, ({ path, importer, resolveDir }) => {
        const door = fromRoot(resolve(resolveDir, path));
        if (!doors.has(door) || partOf(fromRoot(importer))) return undefined;
        return namesTaken(importer, path).every((name) => doors.get(door)?.includes(name))
          ? { path: door, namespace: "stand-in" }
          : undefined;
      });
      bundler.onLoad({ filter: /./, namespace: "stand-in" }, ({ path }) =>
        source([
          'import { loadPart } from "part-loader";',
          ...(doors.get(path) ?? []).map(
            (name) => `export function ${name}(...all) { return loadPart("${partOf(path)}").${name}(...all); }`,
          ),
        ]),
      );
    },
  };
}
