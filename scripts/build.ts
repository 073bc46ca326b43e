// Compiles the module, with and without assertions, and bundles the package around it.

import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { changedAt } from "./changed-at.mjs";
import { deferLibraries } from "./defer-libraries.ts";
import { embed } from "./embed.ts";
import { minifier } from "./minify.ts";
import { trimLoader } from "./trim-loader.ts";

const TRANSCODER = "assembly/text/transcode.ts";
const MODULES = {
  embedded: { file: "build/engine.embedded.wasm", flags: ["--target", "release"] },
  edge: { file: "build/engine.wasm", flags: [TRANSCODER, "--target", "release"] },
  checked: { file: "build/engine.checked.wasm", flags: [TRANSCODER, "--target", "checked"] },
};

for (const { file, flags } of Object.values(MODULES)) {
  if (changedAt(file) > Math.max(changedAt("assembly"), changedAt("asconfig.json"))) continue;
  const asc = await import("assemblyscript/asc");
  const { error } = await asc.main([...flags, "--outFile", file], { stderr: process.stderr });
  if (error) process.exit(1);
}

rmSync("build/types", { recursive: true, force: true });
execSync("tsc -p scripts/tsconfig.types.json --noCheck", { stdio: "inherit" });
writeFileSync("build/index.d.cts", 'export * from "./types/src/index.js";\n');
writeFileSync("build/node.d.cts", 'export * from "./types/src/node/index.js";\n');

const BANNER = "/*! leftmost, MIT licence. Its NOTICE file credits the work of others that is bundled here. */\n";
const { ENGINE_TEXT, ...define } = await embed(MODULES.embedded.file);
/** Data comes before all code, since gzip does worse on both where they are mixed. */
const ENGINE = `var ENGINE_TEXT = ${ENGINE_TEXT};\n`;
const TABLES = ["src/locale/unicode-tables.ts"];
const minify = minifier(MODULES.edge.file);

async function bundle(entry: string, options?: BuildOptions): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    format: "esm",
    target: "es2022",
    plugins: [deferLibraries, trimLoader],
    define,
    ...options,
    write: false,
  });
  return outputFiles[0].text;
}

function write(file: string, code: string): void {
  writeFileSync(`build/${file}`, BANNER + code);
}

/** `leftmost/node` takes the classes from `core`, the bundle of `leftmost`, or `instanceof` would fail between the two. */
async function nodeBundle(core: string, options?: BuildOptions): Promise<string> {
  const shared = [resolve("src/index.ts"), resolve("src/errors.ts")];
  const shareCore: Plugin = {
    name: "share-core",
    setup(bundler) {
      bundler.onResolve({ filter: /(index|errors)\.ts$/ }, ({ resolveDir, path }) =>
        shared.includes(resolve(resolveDir, path)) ? { path: core, external: true } : undefined,
      );
    },
  };
  return minify(await bundle("src/node/index.ts", { ...options, external: ["node:*"], plugins: [shareCore] }));
}

async function coreBundle(options?: BuildOptions): Promise<string> {
  return minify(await bundle("src/index.ts", { inject: TABLES, ...options }));
}

/** Deployment tracers follow the `require` condition where Node follows `module-sync`, so this shows them Node's file. */
function commonJs(name: string): BuildOptions {
  return { format: "cjs", footer: { js: `function filesForTracers() { require.resolve("./${name}.js"); }` } };
}

// First, so that the core gets the shortest names.
const core = await coreBundle();

// For platforms that import build/engine.wasm themselves.
for (const condition of ["workerd", "edge-light"]) {
  const alias = { "#wasm": `./src/engine/wasm/${condition}.ts` };
  write(`${condition}.js`, await coreBundle({ alias, external: ["*.wasm", "*.wasm?module"] }));
}

// For loaders that cannot `require` an ES module, such as Jest's. Node itself never picks these.
write("index.cjs", ENGINE + (await coreBundle(commonJs("index"))));
write("node.cjs", await nodeBundle("./index.cjs", commonJs("node")));

write("node.js", await nodeBundle("./index.js"));

const command = await bundle("src/node/cli/main.ts", {
  external: ["node:*"],
  minify: true,
  banner: { js: BANNER + ENGINE },
});
writeFileSync("build/cli.js", command, { mode: 0o755 });

// Last, because setup.mjs takes this file's time as that of a whole build.
write("index.js", ENGINE + core);
