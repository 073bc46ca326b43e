// Minifies our bundles in the ways that a user's bundler cannot. It also makes an import quicker.

import { runInNewContext } from "node:vm";
import { transformSync } from "esbuild";
import { internalNames, privateLetters } from "./internal-names.ts";

/** esbuild inlines few constants. Only a `const` is named in capitals, though it is a `var` once bundled. */
const NUMERIC_CONSTANT = /^var ([A-Z][A-Z\d_]*) = ([\d.e *<-]+);\n/gm;
const IMPORT = /^import [^;]*;\n/gm;
/** esbuild gives a class that mentions itself a second name, which would be shortened and become its `name`. */
const SECOND_NAME = /^var (\w+) = class _\1\b/gm;

function withOwnNames(code: string): string {
  const names = new Set(Array.from(code.matchAll(SECOND_NAME), ([, name]) => name));
  return code.replace(SECOND_NAME, "class $1").replace(/\b_(\w+)/g, (word, name) => (names.has(name) ? name : word));
}

/** Bundles that hand objects to each other must share a minifier, which gives each property one short name. */
export function minifier(wasmFile: string): (bundle: string) => string {
  const properties = internalNames(wasmFile);
  const mangleProps = new RegExp(`^(?:${properties.join("|")})$`);
  let mangleCache: Record<string, string | false> = privateLetters(properties);
  return (bundle) => {
    // With no imports or exports a bundle is a script, whose top-level names are left alone, so stack traces keep them.
    const imports = bundle.match(IMPORT)?.join("") ?? "";
    const [body, exports = ""] = bundle.replace(IMPORT, "").split(/^(?=export \{)/m);
    const define: Record<string, string> = {};
    const script = withOwnNames(body).replace(NUMERIC_CONSTANT, (_, name: string, value: string) => {
      define[name] = String(runInNewContext(value));
      return "";
    });
    const options = { minify: true, define, mangleProps, mangleCache, lineLimit: 120, target: "es2022" };
    const result = transformSync(script, options);
    mangleCache = result.mangleCache;
    return imports + result.code + exports;
  };
}
