// Builds the log scanner page, and copies it to build/scanner/. With --serve, serves that to this machine alone.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { context } from "esbuild";
import { root } from "./changed-at.mjs";
import { PAGE, writeScannerPage } from "./scanner-page.ts";

const FOLDER = "build/scanner";

async function write(): Promise<void> {
  await writeScannerPage();
  cpSync(join(root, PAGE), join(root, FOLDER, "index.html"));
}

const { values: flags } = parseArgs({ options: { serve: { type: "boolean" }, port: { type: "string" } } });
await write();

if (flags.serve) {
  // esbuild starts a build at each request, so a reload shows the latest source.
  const server = await context({ plugins: [{ name: "page", setup: (bundler) => bundler.onStart(write) }] });
  const address = { host: "127.0.0.1", ...(flags.port && { port: Number(flags.port) }) };
  const { port } = await server.serve({ ...address, servedir: join(root, FOLDER) });
  console.log(`The log scanner is at http://127.0.0.1:${port}/`);
} else {
  console.log(`Wrote ${PAGE}, and the same as ${FOLDER}/index.html for any static web server.`);
}
