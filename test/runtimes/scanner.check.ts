// Drives the log scanner page as `npm run scanner` serves it.

import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { launchChromium } from "../../scripts/chromium.ts";
import { SAMPLE, sampleLines } from "./support/expected.ts";
import { ROOT, withServer } from "./support/tools.ts";

const browser = await launchChromium();
afterAll(() => browser.close());

const server = {
  cwd: ROOT,
  command: process.execPath,
  args: ["--import", "tsx", "scripts/scanner.ts", "--serve", "--port", "0"],
  portPattern: /:(\d+)\//,
};

/** Every test also checks that the page raises no error and asks for nothing but its own files. */
function pageTest(name, steps) {
  test(name, () =>
    withServer(server, async (origin) => {
      const page = await browser.newPage();
      const [errors, requests] = [[], new Set()];
      page.on("pageerror", (error) => errors.push(error));
      page.on("request", (request) => requests.add(request.url().replace(origin, "")));
      await page.goto(origin);
      await steps({
        page,
        texts: (selector) => expect.poll(() => page.locator(selector).allTextContents()),
        open: (content) => page.setInputFiles("#file", { name: "a.log", mimeType: "", buffer: Buffer.from(content) }),
      });
      expect(errors).toEqual([]);
      expect([...requests].sort()).toEqual(["/", "/main.js", "/style.css", "/worker.js"]);
      await page.close();
    }),
  );
}

const SELECTED_NUMBER = '.row[aria-selected="true"] .number';

pageTest("the sample is searched as the pattern is typed, by keyboard alone", async ({ page, texts }) => {
  const { keyboard } = page;
  await keyboard.press("Shift+Tab");
  await keyboard.press("Enter");
  await texts("#count").toEqual([`${sampleLines(/WARN|ERROR|timed? ?out/).length} lines`]);

  const failed = sampleLines(/Failed password/);
  const numbers = failed.map(({ number }) => String(number));
  await keyboard.press("ControlOrMeta+a");
  await keyboard.type("Failed password for .* from ([0-9.]+)");
  await texts(".row .group-1").toEqual(failed.map(({ text }) => /from (\S+)/.exec(text)[1]));
  await texts(".row .number").toEqual(numbers);
  await texts("#speed").toEqual([expect.stringContaining("MB/s")]);

  await keyboard.press("Enter");
  await keyboard.press("End");
  await texts(SELECTED_NUMBER).toEqual(numbers.slice(-1));
  await texts("#detail p").toEqual([failed.at(-1).text]);
  await keyboard.press("Shift+Tab");
  await keyboard.press("Home");
  await texts(SELECTED_NUMBER).toEqual(numbers.slice(0, 1));
});

pageTest("a mistake is marked where it is, until it is mended", async ({ page, texts }) => {
  await page.fill("#pattern", "took [0-9+ms");
  await texts("#pattern-pointer span").toEqual(["["]);
  await texts("#pattern-note").toEqual([expect.stringContaining("]")]);
  await page.fill("#pattern", "took [0-9]+ms");
  await texts("#pattern-note").toEqual([""]);
  await texts("#pattern-pointer span").toEqual([]);
});

pageTest("a dropped file's text is never read as HTML", async ({ page, texts }) => {
  const line = '<img src="/stolen"><b>bold</b>';
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], text));
    return transfer;
  }, line);
  await page.fill("#pattern", "(<b>).*");
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await texts("#detail p").toEqual([line]);
  await texts("img, b").toEqual([]);
});

const COUNTING = Array.from({ length: 1_000_000 }, (_, i) => `line ${i + 1}\n`).join("");

for (const [kind, content] of Object.entries({ plain: COUNTING, gzip: gzipSync(COUNTING) })) {
  pageTest(`a list too long to keep is virtual, and reaches any line: ${kind}`, async ({ page, texts, open }) => {
    await page.fill("#pattern", "[02468]$");
    await open(content);
    await texts("#count").toEqual(["500,000 lines"]);
    await page.press("#lines", "End");
    await texts('.row[aria-selected="true"]').toEqual(["1000000line 1000000"]);
    expect(await page.locator(".row").count()).toBeLessThan(50);

    await page.locator("#chart div").nth(100).click();
    const number = 2 * Number(await page.getAttribute('.row[aria-selected="true"]', "aria-posinset"));
    expect(Math.round(number / 250_000)).toBe(2);
    await texts('.row[aria-selected="true"]').toEqual([`${number}line ${number}`]);
    await page.press("#lines", "Home");
    await texts("#detail p").toEqual(["line 2"]);
  });
}

pageTest("the chart shows where the matches fall, and jumps there", async ({ page, texts, open }) => {
  await page.fill("#pattern", "hit");
  await open(Array.from({ length: 200_000 }, (_, i) => (i === 10_500 || i === 150_500 ? "hit\n" : "not\n")).join(""));
  await texts("#count").toEqual(["2 lines"]);
  const filled = await page.$$eval("#chart div", (bars) => bars.flatMap(({ title }, i) => (title[0] === "0" ? [] : i)));
  expect(filled).toEqual([10, 150]);
  await page.locator("#chart div").nth(140).click();
  await texts(SELECTED_NUMBER).toEqual(["150501"]);
});

pageTest("a truncated gzip shows its lines and then the error", async ({ page, texts, open }) => {
  await page.fill("#pattern", "ERROR");
  await open(gzipSync(SAMPLE).subarray(0, -4));
  await texts("#count").toEqual([`${sampleLines(/ERROR/).length} lines before the error`]);
  await texts("#file-note").toEqual([expect.stringContaining("gzip")]);
});

pageTest("a legacy code page draws a warning, and can be chosen", async ({ page, texts, open }) => {
  await page.fill("#pattern", "café");
  await open(Buffer.from("the café is shut\n", "latin1"));
  await texts("#file-note").toEqual([expect.stringContaining("encoding")]);
  await page.selectOption("#encoding", "windows-1252");
  await texts("#detail p").toEqual(["the café is shut"]);
  await texts("#file-note").toEqual([""]);
});

pageTest("an empty file has no lines", async ({ texts, open }) => {
  await open("");
  await texts("#count").toEqual(["0 lines"]);
});
