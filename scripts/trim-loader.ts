// Makes two changes to AssemblyScript's loader as it is bundled. NOTICE records them.

import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

const CHANGES: [RegExp, string][] = [
  // Jest's jsdom has no TextDecoder. Its one use, the message of a failed assertion, has a fallback of its own.
  [/^const utf16 = (new TextDecoder\(.*?\));/gm, "const utf16 = { decode: (units) => $1.decode(units) };"],
  // Most of the loader is helpers for managed objects and classes, of which the module exports none.
  [/= postInstantiate\(extended, instance\);/g, "= Object.assign(extended, instance.exports);"],
];

export const trimLoader: Plugin = {
  name: "trim-loader",
  setup(bundler) {
    bundler.onLoad({ filter: /@assemblyscript[\\/]loader[\\/]index\.js$/ }, ({ path }) => {
      let contents = readFileSync(path, "utf8");
      for (const [code, replacement] of CHANGES) {
        if (contents.search(code) < 0) throw new Error(`${path} no longer holds ${code}`);
        contents = contents.replace(code, replacement);
      }
      return { contents };
    });
  },
};
