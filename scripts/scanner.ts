// Builds the log scanner page into build/scanner/, and with --serve serves it to this machine alone.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { context } from "esbuild";

const OUTPUT = "build/scanner";
const SOURCES = { index: "index.html", style: "styles/style.css", main: "page/main.ts", worker: "worker/main.ts" };

const { values: flags } = parseArgs({ options: { serve: { type: "boolean" }, port: { type: "string" } } });
const page = await context({
  absWorkingDir: fileURLToPath(new URL("..", import.meta.url)),
  entryPoints: Object.entries(SOURCES).map(([out, source]) => ({ in: `scanner/${source}`, out })),
  outdir: OUTPUT,
  bundle: true,
  minify: true,
  format: "esm",
  loader: { ".html": "copy" },
  alias: { leftmost: "./build/index.js" },
  define: { SAMPLE_LOG: JSON.stringify(readFileSync(new URL("../examples/sample.log", import.meta.url), "utf8")) },
});
await page.rebuild();

if (flags.serve) {
  const { port } = await page.serve({ host: "127.0.0.1", ...(flags.port && { port: Number(flags.port) }) });
  console.log(`The log scanner is at http://127.0.0.1:${port}/`);
} else {
  await page.dispose();
  console.log(`Wrote ${OUTPUT}/. Any static web server can serve it.`);
}
