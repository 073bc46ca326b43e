// Typing a query, and moving through its results.

import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { sampleLines } from "../support/expected.ts";
import { linesOf, SELECTED_LINES, SELECTED_NUMBER } from "./page.ts";

const COUNTING = linesOf(240_000, (i) => `line ${i + 1}`);

export function searchTasks(task) {
  task("the sample is searched as the pattern is typed, by keyboard alone", async (page) => {
    const { browser } = page;
    await browser.press("Shift", "Tab");
    await browser.press("Enter");
    await page.count(`${sampleLines(/WARN|ERROR|timed? ?out/).length} lines`);

    const failed = sampleLines(/password/);
    const numbers = failed.map(({ number }) => String(number));
    await page.press("#lines", "/");
    await page.type("password");
    await page.texts(".row .number").toEqual(numbers);
    await browser.press("Enter");
    await browser.press("End");
    await page.texts(SELECTED_NUMBER).toEqual(numbers.slice(-1));
    await page.texts(SELECTED_LINES).toEqual([failed.at(-1).text]);
    await browser.press("Shift", "Tab");
    await browser.press("Home");
    await page.texts(SELECTED_NUMBER).toEqual(numbers.slice(0, 1));

    await page.type("g122");
    await browser.press("Enter");
    await page.texts(SELECTED_LINES).toEqual(["    at Pool.acquire (pool.js:88:13)"]);
  });

  task("a mistake is marked where it is, in the page's words, until it is mended", async (page) => {
    await page.fill("#pattern", "took [0-9+ms");
    await page.texts("#pattern-pointer span").toEqual(["["]);
    await page.texts("#pattern-note").toEqual([expect.stringContaining("]")]);
    await page.fill("#pattern", "(?i)took");
    await page.texts("#pattern-note").toEqual([expect.stringContaining("tick Ignore case, or use the syntax")]);
    await page.fill("#pattern", "((a{255}){255}){255}");
    await page.texts("#pattern-note").toEqual([expect.stringMatching(/^The pattern is too large; try/)]);
    await page.fill("#pattern", "took [0-9]+ms");
    await page.texts("#pattern-note").toEqual([""]);
    await page.texts("#pattern-pointer span").toEqual([]);
  });

  task("each syntax reads the pattern in its own way", async (page) => {
    await page.open({ "a.log": "<a><b> id=7 é\n" });
    for (const [syntax, pattern, marks] of [
      ["enhanced", String.raw`i|id=\d`, ["id=7"]],
      ["perl", String.raw`<.*?>(?=<)|id=\K\d`, ["<a>", "7"]],
      ["javascript", String.raw`i|id=|(?<= )\p{Ll}$`, ["i", "é"]],
      ["basic", String.raw`<b>\|7\{1\}`, ["<b>", "7"]],
      ["extended", "[0-9]{1}", ["7"]],
      ["literal", "><", ["><"]],
    ]) {
      await page.fill("#syntax", syntax);
      await page.fill("#pattern", pattern);
      await page.texts(".row mark").toEqual(marks);
    }
  });

  task("filters keep and leave out, together", async (page) => {
    await page.open({ "a.log": "GET /a 500\nGET /health 500\nPOST /a 500\nGET /a 200\nget /b 503\n" });
    await page.click("#add-omit");
    await page.type("health");
    await page.texts(".row .number").toEqual(["1", "3", "4", "5"]);
    await page.click("#add-keep");
    await page.type("get");
    await page.texts(".row .number").toEqual(["5"]);
    await page.click("#ignore-case");
    await page.fill("#pattern", "50.");
    await page.texts(".row .number").toEqual(["1", "5"]);
    await page.click("#invert");
    await page.texts(".row .number").toEqual(["4"]);

    await page.fill("#filters li:last-child input", "(");
    await page.texts("#pattern-note").toEqual([expect.stringMatching(/^Filter 2: /)]);
    await page.click("#invert");
    await page.click("#filters li:last-child button");
    await page.texts(".row .number").toEqual(["1", "3", "5"]);
  });

  const forms = {
    plain: COUNTING,
    gzip: gzipSync(COUNTING, { level: 1 }),
    "CR alone": COUNTING.replaceAll("\n", "\r"),
  };
  for (const [form, content] of Object.entries(forms)) {
    task(`a list too long to keep reaches any result and any line: ${form}`, async (page) => {
      await page.fill("#pattern", "[02468]$");
      await page.open({ "a.log": content });
      await page.count("120,000 lines");
      await page.press("#lines", "End");
      await page.texts('.row[aria-selected="true"]').toEqual(["240000line 240000"]);
      await page.texts(".line:nth-last-child(-n+2)").toEqual(["239999line 239999", "240000line 240000"]);
      await page.sees(() => document.querySelectorAll(".row").length).toBeLessThan(50);

      await page.click("#chart");
      const place = () => Number(document.querySelector('.row[aria-selected="true"]').ariaPosInSet);
      await page.sees(place).toBeLessThan(90_000);
      const number = 2 * (await page.browser.evaluate(place));
      expect(number / 240_000).toBeCloseTo(0.5, 1);
      await page.texts('.row[aria-selected="true"]').toEqual([`${number}line ${number}`]);

      await page.fill("#line", "177777");
      await page.click("#go-to button");
      await page.texts(".line.selected").toEqual(["177777line 177777"]);
      await page.fill("#line", "240001");
      await page.click("#go-to button");
      await page.texts("#captures").toEqual(["There is no line 240,001 to show."]);
      await page.press("#lines", "Home");
      await page.texts(SELECTED_LINES).toEqual(["line 2"]);
    });
  }

  task("the lines around a result ignore the filters, and go on in both directions", async (page) => {
    await page.fill("#pattern", "line 500$");
    await page.open({ "a.log": linesOf(600, (i) => `line ${i + 1}`) });
    const ends = ".line:is(:first-child, :last-child) .text";
    await page.texts(ends).toEqual(["line 460", "line 540"]);
    await page.showsMatch(".line.selected").toBe(true);
    await page.click("#earlier");
    await page.texts(ends).toEqual(["line 360", "line 540"]);
    await page.click("#later");
    await page.texts(ends).toEqual(["line 360", "line 600"]);
    await page.texts("#later").toEqual([]);
  });

  task("the match is in view however long its line, and whatever else is marked", async (page) => {
    const lines = [300, 3000, 3_000_000].map(
      (length) => `start ${"x 語".repeat(length / 3)} needle ${"y".repeat(length)}`,
    );
    await page.open({ "a.log": lines.join("\n") });
    await page.click("#add-keep");
    await page.type("start");
    await page.fill("#pattern", "needle");
    await page.texts(".row mark").toEqual(["needle", "needle", "needle"]);
    for (const row of [1, 2, 3]) {
      await page.showsMatch(`.row:nth-child(${row})`).toBe(true);
      await page.click(`.row:nth-child(${row})`);
      await page.showsMatch(`#line-${row}.selected`).toBe(true);
    }
  });

  task("colour codes are hidden, and do not hide a word", async (page) => {
    await page.fill("#pattern", String.raw`\bERROR\b`);
    await page.open({ "a.log": "\x1b[32mINFO\x1b[0m up\n\x1b[1;31mERROR\x1b[0m down\n" });
    await page.texts(".row .text").toEqual(["ERROR down"]);
    await page.texts(".line .text").toEqual(["INFO up", "ERROR down"]);
  });
}
