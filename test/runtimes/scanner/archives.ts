// Archives, as CI services and support tools give them.

import { brotliCompressSync, gzipSync } from "node:zlib";
import { expect } from "vitest";
import { BINARY, tar, zip, zstd } from "../../scanner/packing.ts";
import { linesOf, SELECTED_LINES } from "./page.ts";

const stamp = (second) => new Date(Date.UTC(2026, 2, 14, 9, 0, second)).toISOString();

export function archiveTasks(task) {
  task("each member is a file of its own, and its name is only text", async (page) => {
    await page.fill("#pattern", "ERROR.*");
    const name = "../<img src=x>/<i>.log";
    const members = { "logs/a.log": `${stamp(1)} up\n${stamp(3)} ERROR a`, [name]: gzipSync(`${stamp(2)} ERROR b\n`) };
    const packed = await tar(members);
    const archives = { "a.zip": await zip(members), "a.tar.gz": gzipSync(packed), "a.tar.zst": zstd(packed) };
    for (const [archive, content] of Object.entries(archives)) {
      await page.open({ [archive]: content });
      await page.texts("#files b").toEqual([archive]);
      await page.texts(".row :is(.file, .number, mark)").toEqual([name, "1", "ERROR b", "logs/a.log", "2", "ERROR a"]);
      await page.texts(SELECTED_LINES).toEqual([`${stamp(2)} ERROR b`]);
    }
    await page.texts("#logs-button").toEqual(["2 files"]);
    await page.click("#logs-button");
    await page.texts("#logs-list label").toEqual([name, "logs/a.log"]);
    await page.texts("img, i").toEqual([]);
  });

  task("members that cannot be searched keep their notes, and like notes are folded", async (page) => {
    const images = Object.fromEntries(Array.from({ length: 50 }, (_, i) => [`${i}.png`, BINARY]));
    await page.open({
      "a.zip": await zip({ secret: "a", ...images, "a.log": "a\nb\n" }, { secret: { password: "x" } }),
    });
    await page.count("2 lines, but not all was read");
    await page.fill("#pattern", "a");
    await page.count("1 line, but not all was read");
    const notes = [
      /^secret: it is encrypted/,
      /^0.png: it is binary/,
      /^1.png: /,
      /^48 more files, each: it is binary/,
    ];
    await page.texts("#notes :is(p, summary)").toEqual(notes.map((note) => expect.stringMatching(note)));
  });

  task("among hundreds of members, any can be found and hidden", async (page) => {
    const log = (pod) => linesOf(10, (i) => `${stamp(600 * i + pod)} pod ${pod}`);
    const members = Object.fromEntries(Array.from({ length: 600 }, (_, pod) => [`pods/${pod}.log`, log(pod)]));
    await page.open({ "a.tgz": gzipSync(await tar(members)) });
    await page.count("6,000 lines");
    await page.sees(() => document.querySelector("header").offsetHeight).toBeLessThan(40);
    await page.click("#logs-button");
    await page.texts("#logs-rest").toEqual([expect.stringContaining("400 more")]);
    await page.click("#logs-hide");
    await page.count("0 lines");
    await page.fill("#logs-filter", "/59");
    await page.click("#logs-show");
    await page.count("110 lines");
    await page.click("#logs-list input");
    await page.texts("#logs-button").toEqual(["10 of 600 files"]);
    await page.texts(SELECTED_LINES).toEqual([`${stamp(590)} pod 590`]);
  });

  task("Brotli is read or named, and a file that only has its name is read as it is", async (page) => {
    await page.fill("#pattern", "ERROR");
    const text = `${linesOf(1000, (i) => `INFO ${i}`)}ERROR last\n`;
    await page.open({ "a.log.br": brotliCompressSync(text) });
    const canUnpack = await page.browser.evaluate(async () => new DecompressionStream("brotli")).catch(() => false);
    if (canUnpack) await page.texts(".row").toEqual(["1001ERROR last"]);
    else await page.texts("#notes p").toEqual([expect.stringMatching(/^a\.log\.br: it is packed with Brotli/)]);
    await page.open({ "plain.log.br": "ERROR plain\n" });
    await page.texts(".row").toEqual(["1ERROR plain"]);
  });
}
