// What someone on call asks of a log, and what they do with the answer.

import { expect } from "vitest";
import { SAMPLE } from "../support/expected.ts";
import { linesOf, SELECTED_LINES, SELECTED_NUMBER } from "./page.ts";

const stamp = (second) => new Date(Date.UTC(2026, 2, 14, 9, 0, second)).toISOString();
const bar = (index) => `#chart div:nth-child(${index + 1})`;

/** For 100 seconds: an error in every tenth, five in the 42nd, and so much else in the 70th that bytes mislead. */
const UNEVEN = linesOf(100, (second) => {
  const errors = second === 42 ? 5 : second % 10 === 0 ? 1 : 0;
  const words = [...Array(errors).fill("ERROR"), ...Array(second === 70 ? 2000 : 1).fill("INFO")];
  return words.map((word) => `${stamp(second)} ${word}`).join("\n");
});

export function questionTasks(task) {
  task("a stack trace comes whole, found by any of its lines", async (page) => {
    const trace = SAMPLE.split("\n").slice(120, 123);
    await page.fill("#pattern", "^ +at placeOrder");
    await page.click("#sample");
    await page.texts(".row .number").toEqual(["123", "129"]);
    await page.texts("#chart-title").toEqual([expect.stringContaining("2 lines with no time")]);
    await page.click("#entries");
    await page.count("2 entries");
    await page.texts(".row :is(.number, .badge)").toEqual(["121", "3 lines", "127", "3 lines"]);
    await page.showsMatch(".row").toBe(true);
    await page.texts(SELECTED_LINES).toEqual(trace);
    const [, text] = await page.download("#download-text");
    expect(text.split("\n").slice(0, 3)).toEqual(trace);
  });

  task("entries deep in a large file keep their numbers and their lines", async (page) => {
    await page.click("#entries");
    await page.fill("#pattern", "frame [0-9]*[1-9]$");
    await page.open({ "a.log": linesOf(80_000, (i) => `${stamp(i)} ERROR ${i}\n  at frame ${i}\n  at main`) });
    await page.count("72,000 entries");
    await page.press("#lines", "End");
    await page.texts(SELECTED_NUMBER).toEqual(["239998"]);
    await page.texts(SELECTED_LINES).toEqual([`${stamp(79_999)} ERROR 79999`, "  at frame 79999", "  at main"]);
  });

  task("the chart tells when errors peaked, and a drag chooses a period", async (page) => {
    await page.fill("#pattern", "ERROR");
    await page.open({ "a.log": UNEVEN });
    await page.bars().toEqual({ 0: 1, 10: 1, 20: 1, 30: 1, 40: 1, 42: 5, 50: 1, 60: 1, 70: 1, 80: 1, 90: 1 });
    await page.texts("#chart-reading").toEqual(["Peak: 5 lines at 2026-03-14 09:00:42"]);
    await page.click(bar(79));
    await page.texts(SELECTED_LINES).toEqual([`${stamp(80)} ERROR`]);

    await page.click(bar(50), bar(45), bar(40));
    await page.count("7 lines");
    await page.texts("#choices .chip span").toEqual(["2026-03-14 09:00:40 to 09:00:51"]);
    await page.click("#choices button");
    await page.count("15 lines");
  });

  task("a period can be chosen by keyboard, and holds the lines of a trace", async (page) => {
    await page.open({ "a.log": linesOf(100, (i) => `${stamp(i)} ERROR\n  at main`) });
    await page.count("200 lines");
    await page.texts(SELECTED_NUMBER).toEqual(["1"]);
    await page.press("#chart", "ArrowRight");
    await page.texts(SELECTED_LINES).toEqual([`${stamp(1)} ERROR`]);
    await page.browser.press("Shift", "ArrowRight");
    await page.browser.press("Enter");
    await page.texts(".row .number").toEqual(["3", "4", "5", "6"]);
    await page.browser.press("Escape");
    await page.count("200 lines");
  });

  task("without timestamps the chart goes by bytes, and says so", async (page) => {
    await page.fill("#pattern", "hit");
    await page.open({ "a.log": linesOf(200_000, (i) => (i === 10_500 || i === 150_500 ? "hit" : "not")) });
    await page.bars().toEqual({ 5: 1, 75: 1 });
    await page.texts("#chart-title").toEqual([expect.stringContaining("not by time")]);
    await page.click(bar(60));
    await page.texts(SELECTED_NUMBER).toEqual(["150501"]);
  });

  task("top values cover the whole file, and a click filters", async (page) => {
    // The commonest address comes only after the results that the page keeps.
    const address = (i) => (i >= 60_000 ? "203.0.113.66" : `192.0.2.${i % 3}`);
    await page.fill("#pattern", String.raw`(?<address>[\d.]+) status=(\d+)`);
    await page.open({ "a.log": linesOf(90_000, (i) => `${address(i)} status=${i % 10 === 0 ? 503 : 200}`) });
    await page.texts("#groups h3 > *").toEqual(["address", "4 values", "group 2", "2 values"]);
    await page.texts("#groups li:first-child span").toEqual(["203.0.113.66", "30,000", "200", "81,000"]);

    await page.click("#groups .keep");
    await page.texts("#groups li span").toEqual(["203.0.113.66", "30,000", "200", "27,000", "503", "3,000"]);
    await page.click("#groups section:last-child .omit");
    await page.count("3,000 lines");
    await page.texts("#choices .chip > span").toEqual(["address is 203.0.113.66", "group 2 is not 200"]);
    await page.click("#choices button");
    await page.count("9,000 lines");
  });

  task("all the results are downloaded, beyond those that the page keeps", async (page) => {
    await page.fill("#pattern", "[0-8]$");
    await page.open({ "a.log": linesOf(70_000, (i) => `é ${i}`) });
    await page.count("63,000 lines");
    const [name, text] = await page.download("#download-text");
    expect(name).toBe("results.log");
    expect(text === linesOf(70_000, (i) => `é ${i}`).replace(/^.*9\n/gm, "")).toBe(true);
  });

  task("lines are copied as text, and groups as CSV whose cells stay text", async (page) => {
    const lines = ['user==cmd|"calc" id=007', "user=ann,b id=5 user=bo id=6"];
    await page.fill("#pattern", String.raw`user=(?<user>\S+) id=(\d+)`);
    await page.open({ "a.log": `${lines[0]}\nother\n${lines[1]}\n` });
    await page.count("2 lines");
    const csv = [
      '"file","line","user","group 2"',
      `"a.log",1,"'=cmd|""calc""","'007"`,
      '"a.log",3,"ann,b","5"',
      '"a.log",3,"bo","6"',
      "",
    ];
    expect(await page.download("#download-csv")).toEqual(["groups.csv", csv.join("\r\n")]);
    for (const [button, copied] of Object.entries({ "#copy-text": [...lines, ""], "#copy-csv": csv })) {
      await page.click(button);
      await page.texts("#saved").toEqual([expect.stringMatching(/^Copied/)]);
      expect(await page.pasted()).toBe(copied.join("\n"));
    }
  });

  task("the link holds the query and no log text, and gives the same results elsewhere", async (page) => {
    const files = { "secret.log": linesOf(100, (i) => `${stamp(i)} user=${i % 4 ? "secret" : "other"} n=${i}`) };
    await page.open(files);
    await page.fill("#pattern", "USER=([a-z]+)");
    await page.click("#ignore-case");
    await page.click("#add-omit");
    await page.type("5$");
    await page.count("90 lines");
    await page.click(bar(10), bar(29));
    await page.texts("#groups .tally").toEqual(["13", "5"]);
    await page.click("#groups .keep");
    await page.count("13 lines");
    await page.click("#entries");
    await page.sees(() => location.hash).toContain("entries");
    const { href, hash } = new URL(await page.browser.evaluate(() => location.href));
    expect(href).not.toContain("secret");

    await page.load(hash);
    await page.open(files);
    await page.count("18 entries");
    await page.browser.evaluate(() => {
      const before = location.href;
      location.assign("#q=n%3D9");
      // As the page's own timer may, before the event comes.
      history.replaceState(null, "", before);
    });
    await page.count("11 lines");
  });
}
