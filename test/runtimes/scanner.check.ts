// Drives the log scanner page in each browser. The tasks are in scanner/.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { archiveTasks } from "./scanner/archives.ts";
import { chromiumTasks } from "./scanner/chromium.ts";
import { fileTasks } from "./scanner/files.ts";
import { ScannerPage, save } from "./scanner/page.ts";
import { questionTasks } from "./scanner/questions.ts";
import { searchTasks } from "./scanner/searching.ts";
import { timelineTasks } from "./scanner/timeline.ts";
import { inEachBrowser } from "./support/browsers.ts";
import { type StaticServer, serveFolder } from "./support/static-server.ts";

const INSTALLED = join(inject("project"), "node_modules", "leftmost", "build");
const ON_DISK = pathToFileURL(join(INSTALLED, "scanner.html")).href;

let server: StaticServer;
beforeAll(async () => {
  server = await serveFolder(INSTALLED);
});
afterAll(() => server.close());

inEachBrowser((browser, browserName) => {
  /** Every task also checks that the page raises no error and asks for nothing. */
  const taskAt = (url) => (name, steps) =>
    test(name, async () => {
      const page = new ScannerPage(browser(), url());
      await page.load();
      await steps(page);
      expect(await page.faults()).toEqual([]);
    });
  const task = taskAt(() => ON_DISK);

  beforeAll(() => browser().resize(1200, 900));
  describe("searching", () => searchTasks(task));
  describe("questions", () => questionTasks(task));
  describe("files", () => fileTasks(task));
  describe("archives", () => archiveTasks(task));
  describe("timeline", () => timelineTasks(task));
  // Browsers give a Worker other rights there.
  describe("files, from a server", () => fileTasks(taskAt(() => `${server.origin}/scanner.html`)));
  if (browserName === "chromium") describe("with real drops and touches", () => chromiumTasks(ON_DISK));

  test("neither the page nor a Worker of its making can send anything", async () => {
    const ask = async (url) => {
      const code = `fetch("${url}", { mode: "no-cors" }).then(() => "sent", () => "refused").then(postMessage)`;
      const worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
      const inWorker = new Promise((resolve) => worker.addEventListener("message", ({ data }) => resolve(data)));
      const inPage = fetch(url, { mode: "no-cors" }).then(
        () => "sent",
        () => "refused",
      );
      return [await inPage, await inWorker];
    };
    const target = `${server.origin}/scanner.html`;
    const [unbound] = save({ "unbound.html": "<title>No policy</title>" });
    await new ScannerPage(browser(), pathToFileURL(unbound).href).load();
    expect(await browser().evaluate(ask, target)).toEqual(["sent", "sent"]);
    for (const url of [ON_DISK, target]) {
      await new ScannerPage(browser(), url).load();
      expect(await browser().evaluate(ask, target)).toEqual(["refused", "refused"]);
    }
  });
});
