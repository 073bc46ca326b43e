// pako fills tables as it loads, which would cost every importer time and stop bundlers from dropping it.
// This plugin wraps src/scan/zlib.ts, pako included, in a function that runs when the first gzip is met.

import { build, type Plugin } from "esbuild";

export const deferPako: Plugin = {
  name: "defer-pako",
  setup(bundler) {
    bundler.onLoad({ filter: /src[\\/]scan[\\/]zlib\.ts$/ }, async ({ path }) => {
      const { outputFiles } = await build({
        entryPoints: [path],
        bundle: true,
        minify: true,
        format: "iife",
        globalName: "zlib",
        write: false,
      });
      const contents = `let loaded;
        function load() { ${outputFiles[0].text}; return zlib.default(); }
        export default function loadZlib() { return loaded ??= load(); }`;
      return { contents, loader: "js" };
    });
  },
};
