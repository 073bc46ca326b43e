// Opening files, as machines leave them.

import { appendFileSync, utimesSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect } from "vitest";
import { zstd } from "../../scanner/packing.ts";
import { SAMPLE, sampleLines } from "../support/expected.ts";
import { linesOf, SELECTED_LINES, save } from "./page.ts";

const ERRORS = sampleLines(/ERROR/).length;

export function fileTasks(task) {
  task("files are opened in sequence, and each has its own list and chart", async (page) => {
    const total = () =>
      [...document.querySelectorAll("#chart div")].reduce((sum, e) => sum + Number(e.dataset.count), 0);
    await page.fill("#pattern", "ERROR");
    for (let round = 0; round < 2; round++) {
      await page.open({ "large.log": linesOf(20_000, (i) => `${i % 10 ? "INFO" : "ERROR"} ${i}`) });
      await page.sees(total).toBe(2000);
      await page.texts(SELECTED_LINES).toEqual(["ERROR 0"]);
      await page.click("#sample");
      await page.sees(total).toBe(ERRORS);
      await page.texts(".row .number").toEqual(sampleLines(/ERROR/).map(({ number }) => String(number)));
      await page.texts("#files b").toEqual(["sample.log"]);
    }
    await page.open({ "empty.log": "" });
    await page.count("0 lines");
    await page.texts(".row, .line").toEqual([]);
  });

  task("no old result stays under a new file's name while the pattern is in error", async (page) => {
    await page.click("#sample");
    await page.texts("#captures .title").toHaveLength(1);
    await page.fill("#pattern", "(new");
    await page.open({ "new.log": "new\n" });
    await page.texts("#files b").toEqual(["new.log"]);
    await page.texts(".row, .line, #chart div, #groups li").toEqual([]);
    await page.count("");
    await page.fill("#pattern", "(new)");
    await page.texts(".row .text").toEqual(["new"]);
  });

  task("a log and its rotations are searched oldest first; more can be added, and each closed", async (page) => {
    const day = (n) => `2026-03-1${n} 09:00:00 INFO\n2026-03-1${n} 10:00:00 ERROR ${n}\n`;
    await page.fill("#pattern", "ERROR.*");
    await page.open({ "app.log": day(4), "app.log.1": day(3), "app.log.2.gz": gzipSync(day(2)) });
    await page
      .texts(".row :is(.file, mark)")
      .toEqual(["app.log.2.gz", "ERROR 2", "app.log.1", "ERROR 3", "app.log", "ERROR 4"]);
    await page.click(".row:nth-child(2)");
    await page.texts(".line .text").toEqual(day(3).trimEnd().split("\n"));
    const [, text] = await page.download("#download-text");
    expect(text.split("\n")[0]).toBe("app.log.2.gz:2026-03-12 10:00:00 ERROR 2");

    await page.chooseThrough("#add", save({ "app.log.3": day(1) }));
    await page.texts(".row mark").toEqual(["ERROR 1", "ERROR 2", "ERROR 3", "ERROR 4"]);
    await page.click('[aria-label="Close app.log.1"]');
    await page.texts(".row mark").toEqual(["ERROR 1", "ERROR 2", "ERROR 4"]);
  });

  task("results are reached across files, past one that is damaged", async (page) => {
    const log = (day) => linesOf(30_000, (i) => `2026-03-1${day} 09:00:00 ${day}-${i}`);
    await page.open({ a: log(1), "b.gz": gzipSync(log(2)).subarray(0, -4), c: log(3) });
    await page.count("90,000 lines, but not all was read");
    await page.press("#lines", "End");
    await page.texts(SELECTED_LINES).toEqual(["2026-03-13 09:00:00 3-29999"]);
    const [, text] = await page.download("#download-text");
    expect(text.split("\n")).toHaveLength(90_001);
    await page.texts("#notes p").toEqual([expect.stringMatching(/^b\.gz: .*truncated/)]);
  });

  task("dropped files are all opened, and their text is never read as HTML", async (page) => {
    const line = '<img src="/stolen"><i>slanted</i>';
    await page.fill("#pattern", "(<i>).*");
    await page.browser.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      for (const name of ["<i>", "two"]) dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, line);
    await page.texts(".row .text").toEqual([line, line]);
    await page.texts("#groups .value").toEqual(["<i>"]);
    await page.texts("img, i").toEqual([]);
  });

  task("a file that has grown says so, and is reopened", async (page) => {
    await page.fill("#pattern", "ERROR");
    const [, path] = await page.open({ "old.log": "ERROR 0\n", "live.log": "ERROR 1\n" });
    await page.count("2 lines");
    await page.texts("#changed").toEqual([]);
    appendFileSync(path, "ERROR 2\n");
    // WebKit goes by whole seconds.
    utimesSync(path, new Date(), new Date(Date.now() + 5000));
    await page.texts("#changed-note").toEqual(["live.log has grown or changed since being opened."]);
    await page.chooseThrough("#reopen", [path]);
    await page.texts(".row .text").toEqual(["ERROR 0", "ERROR 1", "ERROR 2"]);
    await page.texts("#changed").toEqual([]);
  });

  task("a file that changes under a search is never passed off as searched", async (page) => {
    const [path] = await page.open({ "live.log": linesOf(1000, () => "INFO ".repeat(600)) });
    await page.count("1,000 lines");
    appendFileSync(path, "ERROR b\n");
    utimesSync(path, new Date(), new Date(Date.now() + 5000));
    await page.fill("#pattern", "ERROR");
    // Firefox reads on to the new end.
    await page.texts("#count").toEqual([expect.stringMatching(/^1 line$|^0 lines, but not all was read$/)]);
    await page.texts("#reopen").toEqual(["Reopen"]);
  });

  task("zstd, UTF-16, lone carriage returns and a hole of NULs are all read", async (page) => {
    await page.fill("#pattern", "^ERROR");
    const forms = {
      zstd,
      wide: (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
      returns: (text) => text.replaceAll("\n", "\r"),
      hole: (text) => Buffer.concat([Buffer.alloc(3_000_000), Buffer.from(text)]),
    };
    for (const [name, write] of Object.entries(forms)) {
      await page.open({ [name]: write(`INFO a\nERROR ${name}\n`) });
      await page.texts(".row").toEqual([`2ERROR ${name}`]);
      await page.texts(".line .text").toEqual(["INFO a", `ERROR ${name}`]);
      await page.texts("#notes p").toEqual([]);
    }
  });

  task("a file that cannot be unpacked is named, with its format", async (page) => {
    await page.fill("#pattern", "ERROR");
    await page.open({ "a.xz": Buffer.from("\xfd7zXZ\0\0\x04", "latin1"), "b.log": SAMPLE });
    await page.count(`${ERRORS} lines, but not all was read`);
    await page.texts("#notes p").toEqual([expect.stringMatching(/^a\.xz: the file is packed with xz.*unpack it/)]);
  });

  task("mixed encodings draw a warning", async (page) => {
    await page.fill("#pattern", "ERROR");
    await page.open({ "a.log": Buffer.from("\xff\xfea\0\n\0ERROR b\n", "latin1") });
    await page.texts("#notes p").toEqual([expect.stringMatching(/^a\.log: the file mixes encodings/)]);
  });

  task("a legacy code page draws a warning, for a filter too, and can be chosen", async (page) => {
    await page.fill("#pattern", "café");
    await page.open({ "a.log": Buffer.from("the café is shut\n", "latin1") });
    await page.texts("#notes p").toEqual([expect.stringContaining("choose it under Encoding")]);
    await page.fill("#pattern", "shut");
    await page.click("#add-keep");
    await page.fill("#filters input", "café");
    await page.texts("#notes p").toEqual([expect.stringContaining("a filter may miss them")]);
    await page.fill("#encoding", "windows-1252");
    await page.texts(SELECTED_LINES).toEqual(["the café is shut"]);
    await page.texts("#notes p").toEqual([]);
  });
}
