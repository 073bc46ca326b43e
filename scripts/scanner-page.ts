// Makes the log scanner into one file that needs no other, around the bundle in build/index.js.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { root } from "./changed-at.mjs";

export const PAGE = "build/scanner.html";

function read(path: string): string {
  return readFileSync(join(root, path), "utf8");
}

/** A page opened from disk may not start a module as a Worker, so these are classic scripts. */
async function bundled(entry: string, texts: Record<string, string> = {}): Promise<string> {
  const { outputFiles } = await build({
    absWorkingDir: root,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    format: "iife",
    legalComments: "none",
    alias: { leftmost: "./build/index.js" },
    define: Object.fromEntries(Object.entries(texts).map(([name, text]) => [name, JSON.stringify(text)])),
    write: false,
  });
  return outputFiles[0].text;
}

function hashOf(text: string): string {
  return `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
}

export async function writeScannerPage(): Promise<void> {
  const style = await bundled("scanner/styles/style.css");
  const script = await bundled("scanner/page/main.ts", {
    WORKER_CODE: await bundled("scanner/worker/main.ts"),
    SAMPLE_LOG: read("examples/sample.log"),
  });
  // esbuild escapes `</script`, but this too would change where the element ends.
  if (script.includes("<!--")) throw new Error("The scanner's script holds <!--, so it cannot be put in the page");
  const parts: Record<string, string> = {
    "SCRIPT-HASH": hashOf(script),
    "STYLE-HASH": hashOf(style),
    "<!-- STYLE -->": `<style>${style}</style>`,
    "<!-- SCRIPT -->": `<script type="module">${script}</script>`,
    // The file is passed around by itself.
    "<!-- LICENCES -->": `<!--\n${read("LICENSE")}\n${read("NOTICE")}-->`,
  };
  const places = new RegExp(Object.keys(parts).join("|"), "g");
  writeFileSync(
    join(root, PAGE),
    read("scanner/index.html").replace(places, (place) => parts[place]),
  );
}
