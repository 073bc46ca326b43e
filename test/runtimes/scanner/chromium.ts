// What only Chromium's driver can do: real drops, real downloads, and touch.

import { appendFileSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { expect, test } from "vitest";
import { launchChromium } from "../../../scripts/chromium.ts";
import { sampleLines } from "../support/expected.ts";
import { ROOT, withServer } from "../support/tools.ts";
import { save } from "./page.ts";

const SERVER = {
  cwd: ROOT,
  command: process.execPath,
  args: ["--import", "tsx", "scripts/scanner.ts", "--serve", "--port", "0"],
  portPattern: /:(\d+)\//,
};

async function visit(url, options, steps) {
  const browser = await launchChromium();
  try {
    const page = await browser.newPage(options);
    const errors = [];
    page.on("pageerror", (error) => errors.push(error));
    await page.goto(url);
    await steps(page, (selector) => expect.poll(() => page.locator(selector).allTextContents()));
    expect(errors).toEqual([]);
  } finally {
    await browser.close();
  }
}

export function chromiumTasks(onDisk) {
  function task(name, options, steps) {
    test(`${name}: from disk`, () => visit(onDisk, options, steps));
    test(`${name}: as npm run scanner serves it`, () => withServer(SERVER, (origin) => visit(origin, options, steps)));
  }

  task(
    "a dropped folder is opened to any depth, a log in it is reopened at one click, and results are saved",
    {},
    async (page, texts) => {
      const [path] = save({
        "logs/app.log": "2026-03-14 09:00:00 b\n",
        "logs/old/2026/app.log": "2026-03-13 09:00:00 a\n",
      });
      const session = await page.context().newCDPSession(page);
      const data = { items: [], files: [dirname(path)], dragOperationsMask: 1 };
      for (const type of ["dragEnter", "dragOver", "drop"]) {
        await session.send("Input.dispatchDragEvent", { type, x: 300, y: 400, data });
      }
      await texts(".row .file").toEqual(["logs/old/2026/app.log", "logs/app.log"]);
      await texts("#files b").toEqual(["logs/"]);
      await texts("#count").toEqual(["2 lines"]);
      appendFileSync(path, "2026-03-14 09:00:01 c\n");
      await page.click("#reopen");
      await texts("#count").toEqual(["3 lines"]);

      await page.fill("#pattern", "c$");
      await texts("#count").toEqual(["1 line"]);
      const [download] = await Promise.all([page.waitForEvent("download"), page.click("#download-text")]);
      expect(readFileSync(await download.path(), "utf8")).toBe("logs/app.log:2026-03-14 09:00:01 c\n");
    },
  );

  const phone = { viewport: { width: 360, height: 700 }, isMobile: true, hasTouch: true };
  task("on a phone nothing runs off the side, and a finger does it all", phone, async (page, texts) => {
    const slow = sampleLines(/time=\d{4}ms/);
    await page.fill("#pattern", String.raw`time=(\d{4})ms`);
    await page.tap("#sample");
    await page.tap("#add-omit");
    await page.tap(".row:nth-child(2)");
    await texts(".line.selected .text").toEqual([slow[1].text]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
    const match = await page.locator(".row mark").last().boundingBox();
    expect(match.x + match.width).toBeLessThan(360);
    await page.tap("#groups .keep");
    await texts("#count").toEqual(["1 line"]);

    await page.locator("#chart").scrollIntoViewIfNeeded();
    const { y } = await page.locator("#chart").boundingBox();
    const session = await page.context().newCDPSession(page);
    for (const [type, x] of [["touchStart", 20], ["touchMove", 60], ["touchMove", 100], ["touchEnd"]]) {
      await session.send("Input.dispatchTouchEvent", { type, touchPoints: x ? [{ x, y: y + 20 }] : [] });
    }
    await texts("#count").toEqual(["0 lines"]);
  });
}
