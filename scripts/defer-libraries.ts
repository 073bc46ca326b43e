// The libraries that unpack logs fill tables as they load, which would cost every importer time and stop bundlers from
// dropping them. This plugin wraps each file of src/scan/decode/deferred/, its library included, in a function
// that runs when the format is first met.

import { readFileSync } from "node:fs";
import { build, type Plugin } from "esbuild";

/** pako's table of compression levels would keep all of its deflate in the bundle. */
const dropDeflate: Plugin = {
  name: "drop-deflate",
  setup(bundler) {
    bundler.onLoad({ filter: /pako\.mjs$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8").replaceAll("new Config(", "/* @__PURE__ */ new Config("),
    }));
  },
};

/** The esbuild plugin. Each deferred file exports one function, which it makes run once. */
export const deferLibraries: Plugin = {
  name: "defer-libraries",
  setup(bundler) {
    bundler.onLoad({ filter: /src[\\/]scan[\\/]decode[\\/]deferred[\\/]/ }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [path],
        bundle: true,
        minify: true,
        format: "iife",
        globalName: "library",
        plugins: [dropDeflate],
        write: false,
      });
      const contents = `let loaded;
        function load() { ${outputFiles[0].text}; return library.default(); }
        export default function loadOnce() { return loaded ??= load(); }`;
      return { contents, loader: "js" };
    });
  },
};
