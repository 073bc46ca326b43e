// AssemblyScript's loader makes a TextDecoder as it loads, which fails where there is none, as under Jest's jsdom.
// This plugin moves that to the decoder's one use, the message of a failed assertion, which has a fallback of its own.

import { readFileSync } from "node:fs";
import type { Plugin } from "esbuild";

const DECLARATION = /^const utf16 = (new TextDecoder\(.*?\));/m;

export const deferDecoder: Plugin = {
  name: "defer-decoder",
  setup(bundler) {
    bundler.onLoad({ filter: /@assemblyscript[\\/]loader[\\/]index\.js$/ }, ({ path }) => {
      const source = readFileSync(path, "utf8");
      if (!DECLARATION.test(source)) throw new Error(`${path} no longer makes its TextDecoder as expected`);
      return { contents: source.replace(DECLARATION, "const utf16 = { decode: (units) => $1.decode(units) };") };
    });
  },
};
