import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

// These files end in .check.ts so that `npm test`, which needs only Node, leaves them out.
export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  test: {
    include: ["*.check.ts"],
    globalSetup: "support/install.ts",
    // For Firefox's driver, in Node 20.
    execArgv: ["--experimental-websocket"],
    unstubEnvs: true,
    testTimeout: 300_000,
    hookTimeout: 60_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
