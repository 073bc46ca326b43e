// Runs the tests that need only the public interface on the bundles in BUILT.

import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const root = fileURLToPath(new URL("../..", import.meta.url));
const built = process.env.BUILT ?? join(root, "build");
/** Tests that call or watch internal functions, of which the bundles have their own copies. */
const NEED_INTERNALS = [
  "shares one cursor",
  "fnmatch's cache",
  "it is compiled: true",
  "takes steps in proportion",
  "any string gives a pattern",
];

export default defineConfig({
  root,
  resolve: {
    alias: [
      { find: /^[./]+src\/index\.ts$/, replacement: join(built, "index.js") },
      { find: /^[./]+src\/node\/index\.ts$/, replacement: join(built, "node.js") },
    ],
  },
  test: {
    include: ["test/conformance.test.ts", "test/{api,globs,locale,notation,scan,stream,syntax}/*.test.ts"],
    exclude: ["test/syntax/class-cache.test.ts"],
    testNamePattern: new RegExp(`^(?!.*(?:${NEED_INTERNALS.join("|")}))`),
    // Tests can mock the imports only of what is inlined.
    server: { deps: { inline: [/build\/node\.js$/], external: [/build\/index\.js$/] } },
    testTimeout: 120_000,
  },
});
