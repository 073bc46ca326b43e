import { existsSync, readFileSync } from "node:fs";
import { defineConfig } from "vitest/config";

// Tests that import `src/` run the build with assertions on; tests of `build/` run the release.
const checked = new URL("build/engine.checked.wasm", import.meta.url);

export default defineConfig({
  define: { ENGINE_BASE64: JSON.stringify(existsSync(checked) ? readFileSync(checked, "base64") : "") },
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000 },
});
