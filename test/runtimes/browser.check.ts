import { join } from "node:path";
import { build } from "esbuild";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { inEachBrowser } from "./support/browsers.ts";
import { PROBED } from "./support/expected.ts";
import { serveFolder } from "./support/static-server.ts";

const project = inject("project");

beforeAll(async () => {
  const [entry, outfile] = ["bundled.js", "bundle.js"].map((file) => join(project, file));
  await build({ entryPoints: [entry], outfile, bundle: true, minify: true, format: "esm" });
});

/** Runs in the page. */
function firstMessage({ place, script }) {
  return new Promise((resolve, reject) => {
    const tag = Object.assign(document.createElement("script"), { type: "module", src: script });
    const source = place === "Worker" ? new Worker(script, { type: "module" }) : document.head.appendChild(tag);
    source.onerror = () => reject(new Error(`${script} did not run`));
    (place === "Worker" ? source : window).onmessage = ({ data }) => resolve(data);
  });
}

inEachBrowser((browser) => {
  describe.each(["page", "Worker"])("in a %s", (place) => {
    async function probe(script, policy?) {
      const server = await serveFolder(project, policy && { "Content-Security-Policy": policy });
      onTestFinished(server.close);
      await browser().goto(`${server.origin}/blank.html`);
      return browser().evaluate(firstMessage, { place, script });
    }

    test.each(["bundle.js", "unbundled.js"])("%s", async (script) => {
      expect(await probe(script)).toEqual(PROBED);
    });

    test("a policy that forbids Wasm gets an error that names the cure", async () => {
      const cure = "add 'wasm-unsafe-eval' to script-src";
      expect(await probe("unbundled.js", "default-src 'self'")).toContain(cure);
    });

    test("the cure is enough", async () => {
      expect(await probe("unbundled.js", "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'")).toEqual(PROBED);
    });
  });
});
