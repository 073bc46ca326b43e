// Compiles the module, with and without assertions, and bundles the package around it.

import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, type BuildResult, build, type Plugin, transformSync } from "esbuild";
import { changedAt } from "./changed-at.mjs";
import { deferDecoder } from "./defer-decoder.ts";
import { deferLibraries } from "./defer-libraries.ts";
import { lazyBundle } from "./lazy-bundle.ts";

const MODULES = { release: "build/engine.wasm", checked: "build/engine.checked.wasm" };

for (const [target, file] of Object.entries(MODULES)) {
  if (changedAt(file) > Math.max(changedAt("assembly"), changedAt("asconfig.json"))) continue;
  const asc = await import("assemblyscript/asc");
  const { error } = await asc.main(["--target", target], { stderr: process.stderr });
  if (error) process.exit(1);
}

const COMMON: BuildOptions = {
  bundle: true,
  format: "esm",
  target: "es2022",
  banner: { js: "/*! leftmost, MIT licence. Its NOTICE file credits the work of others that is bundled here. */" },
  plugins: [deferLibraries, deferDecoder],
  define: { ENGINE_BASE64: JSON.stringify(readFileSync(MODULES.release, "base64")) },
};

function bundle(entry: string, outfile: string, options?: BuildOptions): Promise<BuildResult> {
  return build({ ...COMMON, entryPoints: [entry], outfile, ...options });
}

/** For platforms that import build/engine.wasm themselves. */
function edgeBundle(condition: string): Promise<BuildResult> {
  return bundle("src/index.ts", `build/${condition}.js`, {
    alias: { "#wasm": `./src/engine/wasm/${condition}.ts` },
    external: ["*.wasm", "*.wasm?module"],
  });
}

/** `leftmost/node` takes the classes from `core`, the bundle of `leftmost`, or `instanceof` would fail between the two. */
function nodeBundle(outfile: string, core: string, options?: BuildOptions): Promise<BuildResult> {
  const shared = [resolve("src/index.ts"), resolve("src/errors.ts")];
  const shareCore: Plugin = {
    name: "share-core",
    setup(bundler) {
      bundler.onResolve({ filter: /(index|errors)\.ts$/ }, ({ resolveDir, path }) =>
        shared.includes(resolve(resolveDir, path)) ? { path: core, external: true } : undefined,
      );
    },
  };
  return bundle("src/node/index.ts", outfile, { ...options, external: ["node:*"], plugins: [shareCore] });
}

/**
 * Minifying takes an eighth off the work of importing and making a first match. Without its exports the bundle is a
 * script, whose top-level names esbuild leaves alone, so stack traces stay readable.
 */
function minifyKeepingNames(code: string): string {
  const [body, exports] = code.split(/^(?=export \{)/m);
  return transformSync(body, { minify: true, lineLimit: 120, target: "es2022" }).code + (exports ?? "");
}

/** Deployment tracers follow the `require` condition where Node follows `module-sync`, so this shows them Node's file. */
function commonJs(name: string): BuildOptions {
  return { format: "cjs", footer: { js: `function filesForTracers() { require.resolve("./${name}.lazy.js"); }` } };
}

await Promise.all([
  edgeBundle("workerd"),
  edgeBundle("edge-light"),
  nodeBundle("build/node.js", "./index.js"),
  nodeBundle("build/node.lazy.js", "./index.lazy.js"),
  lazyBundle(COMMON, minifyKeepingNames).then((code) => writeFileSync("build/index.lazy.js", code)),
  // For loaders that cannot `require` an ES module, such as Jest's. Node itself never picks these.
  bundle("src/index.ts", "build/index.cjs", { ...commonJs("index"), minifyWhitespace: true, lineLimit: 120 }),
  nodeBundle("build/node.cjs", "./index.cjs", commonJs("node")),
  bundle("src/node/cli/main.ts", "build/cli.js", { external: ["node:*"], minify: true }),
]);
writeFileSync("build/index.d.cts", 'export * from "./types/src/index.js";\n');
writeFileSync("build/node.d.cts", 'export * from "./types/src/node/index.js";\n');
// Last, because setup.mjs takes this file's time as that of a whole build.
const { outputFiles = [] } = await bundle("src/index.ts", "build/index.js", { write: false });
for (const { path, text } of outputFiles) writeFileSync(path, minifyKeepingNames(text));
