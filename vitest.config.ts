import { existsSync } from "node:fs";
import { defineConfig } from "vitest/config";
import { embed } from "./scripts/embed.ts";
import { SkipReport } from "./test/support/skip-report.ts";

// Tests that import `src/` run the build with assertions on; tests of `build/` run the release.
const checked = new URL("build/engine.checked.wasm", import.meta.url);

export default defineConfig({
  define: existsSync(checked) ? await embed(checked) : {},
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, reporters: ["default", new SkipReport()] },
});
