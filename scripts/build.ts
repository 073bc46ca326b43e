// Compiles the module, with and without assertions, and bundles the package around it.

import { execSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import type { BuildOptions, Plugin } from "esbuild";
import { bundle } from "./bundle.ts";
import { changedAt } from "./changed-at.mjs";
import { embed } from "./embed.ts";
import { writeScannerPage } from "./scanner-page.ts";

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

const { ENGINE_TEXT, ...define } = await embed(MODULES.embedded.file);
const EMBEDDED = { define, prelude: `var ENGINE_TEXT = ${ENGINE_TEXT};`, shortensLocals: true };
/**
 * gzip does worse where unlike things are mixed. These and their imports come first. esbuild has each of them import the
 * rest, so a file that another needs while loading cannot be listed.
 */
const IN_ORDER = {
  inject: [
    "src/api/recent.ts",
    "src/engine/cursor.ts",
    "src/api/regexp/last-match.ts",
    "src/compile/prefilter/index.ts",
    "src/locale/unicode-tables.ts",
    "src/compile/analyse/fixed-groups.ts",
    "src/api/regexp/spell.ts",
    "src/syntax/first-match/javascript.ts",
    "src/syntax/regex.ts",
    "src/engine/wasm/embedded.ts",
    "src/api/regexp/base.ts",
    "src/locale/emoji.ts",
  ],
};

/** `leftmost/node` takes the classes from `core`, the bundle of `leftmost`, or `instanceof` would fail between the two. */
function sharing(core: string): BuildOptions {
  const shared = [resolve("src/index.ts"), resolve("src/errors.ts")];
  const shareCore: Plugin = {
    name: "share-core",
    setup(bundler) {
      bundler.onResolve({ filter: /(index|errors)\.ts$/ }, ({ resolveDir, path }) =>
        shared.includes(resolve(resolveDir, path)) ? { path: core, external: true } : undefined,
      );
    },
  };
  return { external: ["node:*"], plugins: [shareCore] };
}

/** Deployment tracers follow the `require` condition where Node follows `module-sync`, so this shows them Node's file. */
function commonJs(name: string): BuildOptions & { outfile: string } {
  const js = `function filesForTracers() { require.resolve("./${name}.js"); }`;
  return { outfile: `build/${name}.cjs`, format: "cjs", footer: { js } };
}

// For platforms that import build/engine.wasm themselves.
for (const condition of ["workerd", "edge-light"]) {
  await bundle("src/index.ts", {
    ...IN_ORDER,
    outfile: `build/${condition}.js`,
    alias: { "#wasm": `./src/engine/wasm/${condition}.ts` },
    external: ["*.wasm", "*.wasm?module"],
  });
}

// For loaders that cannot `require` an ES module, such as Jest's. Node itself never picks these.
await bundle("src/index.ts", {
  ...EMBEDDED,
  ...IN_ORDER,
  ...commonJs("index"),
  // The directive counts only before all other code.
  prelude: `"use strict";${EMBEDDED.prelude}`,
});
await bundle("src/node/index.ts", { ...sharing("./index.cjs"), ...commonJs("node") });

await bundle("src/node/index.ts", { ...sharing("./index.js"), outfile: "build/node.js" });
await bundle("src/node/cli/main.ts", {
  define,
  // With no import or export, tools that guess at a file's format may take it for CommonJS.
  prelude: `export {};\n${EMBEDDED.prelude}`,
  external: ["node:*"],
  outfile: "build/cli.js",
});

// The last bundle, because setup.mjs takes this file's time as that of a whole build.
await bundle("src/index.ts", { ...EMBEDDED, ...IN_ORDER, outfile: "build/index.js" });
await writeScannerPage();
