// Compiles the module, with and without assertions, and bundles the package around it.

import { readFileSync } from "node:fs";
import asc from "assemblyscript/asc";
import { build } from "esbuild";

for (const target of ["release", "checked"]) {
  const { error } = await asc.main(["--target", target], { stderr: process.stderr });
  if (error) process.exit(1);
}

await build({
  entryPoints: ["src/index.ts"],
  outdir: "build",
  bundle: true,
  format: "esm",
  target: "es2022",
  define: { ENGINE_BASE64: JSON.stringify(readFileSync("build/engine.wasm", "base64")) },
});
