// Compiles the module, with and without assertions, and bundles the package around it.

import { readFileSync } from "node:fs";
import { build } from "esbuild";
import { changedAt } from "./changed-at.mjs";
import { deferPako } from "./defer-pako.ts";

const MODULES = { release: "build/engine.wasm", checked: "build/engine.checked.wasm" };

for (const [target, file] of Object.entries(MODULES)) {
  if (changedAt(file) > Math.max(changedAt("assembly"), changedAt("asconfig.json"))) continue;
  const asc = await import("assemblyscript/asc");
  const { error } = await asc.main(["--target", target], { stderr: process.stderr });
  if (error) process.exit(1);
}

await build({
  entryPoints: { index: "src/index.ts", cli: "src/node/cli/main.ts" },
  external: ["node:*"],
  outdir: "build",
  bundle: true,
  format: "esm",
  target: "es2022",
  plugins: [deferPako],
  define: { ENGINE_BASE64: JSON.stringify(readFileSync("build/engine.wasm", "base64")) },
});
