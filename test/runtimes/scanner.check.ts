// Drives the log scanner page in each browser. The tasks are in scanner/.

import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { chromiumTasks } from "./scanner/chromium.ts";
import { fileTasks } from "./scanner/files.ts";
import { ScannerPage } from "./scanner/page.ts";
import { questionTasks } from "./scanner/questions.ts";
import { searchTasks } from "./scanner/searching.ts";
import { inEachBrowser } from "./support/browsers.ts";
import { type StaticServer, serveFolder } from "./support/static-server.ts";
import { ROOT, run } from "./support/tools.ts";

let server: StaticServer;
beforeAll(async () => {
  run(ROOT, process.execPath, "--import", "tsx", "scripts/scanner.ts");
  server = await serveFolder(join(ROOT, "build", "scanner"));
});
afterAll(() => server.close());

inEachBrowser((browser, browserName) => {
  /** Every task also checks that the page raises no error and asks for nothing but its own files. */
  function task(name, steps) {
    test(name, async () => {
      const page = new ScannerPage(browser(), `${server.origin}/index.html`);
      await page.load();
      await steps(page);
      expect(await page.faults()).toEqual([]);
    });
  }

  beforeAll(() => browser().resize(1200, 900));
  describe("searching", () => searchTasks(task));
  describe("questions", () => questionTasks(task));
  describe("files", () => fileTasks(task));
  if (browserName === "chromium") describe("as npm run scanner serves it", chromiumTasks);
});
