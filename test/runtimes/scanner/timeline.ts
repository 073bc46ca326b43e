// Several services' logs as one list, and the zones and dates that place them.

import { expect } from "vitest";
import { linesOf } from "./page.ts";

const SERVICES = {
  "api.log": "2026-03-14T23:00:01Z a1\n  at a2\n2026-03-14T23:00:03Z a3\n",
  "db.log": "2026-03-15T00:00:01+01:00 d1\n2026-03-15T00:00:02+01:00 d2\n",
};

export function timelineTasks(task) {
  task("files are merged by time, file order is one click away, and what is saved follows", async (page) => {
    await page.fill("#pattern", "[ad][0-9]$");
    await page.open(SERVICES);
    for (const order of ["a1 a2 d1 d2 a3", "a1 a2 a3 d1 d2"]) {
      await page.texts(".row mark").toEqual(order.split(" "));
      const [, text] = await page.download("#download-text");
      expect(text.match(/..$/gm).join(" ")).toBe(order);
      await page.click("#merge");
    }
  });

  task("times are shown in a chosen zone, and a period keeps its instants", async (page) => {
    await page.load("#from=2026-03-14T23:00:02&to=2026-03-14T23:00:04");
    await page.open(SERVICES);
    await page.texts(".row .time").toEqual(["03-14 23:00:02", "03-14 23:00:03"]);
    await page.click("#zone");
    await page.type("los angeles");
    await page.texts(".row .time").toEqual(["03-14 16:00:02", "03-14 16:00:03"]);
    await page.texts("#choices .chip span").toEqual(["2026-03-14 16:00:02 to 16:00:04"]);
    await page.texts("#chart-title").toEqual([expect.stringContaining("America/Los_Angeles")]);
    await page.sees(() => location.hash).toContain("zone=America%2FLos_Angeles");
    await page.type("x");
    await page.browser.press("Tab");
    await page.sees(() => document.querySelector("#zone").validationMessage).toContain("Type a city");
  });

  task("the page says which zone and which order of dates it took, and lets them be changed", async (page) => {
    await page.open({ "a.log": "2026-03-04T12:00:00Z a\n", "b.log": "03/04/2026 09:00:00 b\n" });
    await page.texts(".row .time").toEqual(["03-04 09:00:00", "03-04 12:00:00"]);
    await page
      .texts("#guesses-note")
      .toEqual([
        "Dates in b.log are ambiguous, and were read month first. Times in b.log name no zone, and were taken as UTC.",
      ]);
    await page.click("#guesses button");
    await page.texts("#logs-list label").toEqual(["a.log", "b.log"]);
    await page.fill("#logs-list input.zone", "New York");
    await page.texts(".row .time").toEqual(["03-04 12:00:00", "03-04 14:00:00"]);
    await page.fill("#logs-list select", "dmy");
    await page.texts(".row .time").toEqual(["03-04 12:00:00", "04-03 13:00:00"]);
    await page.texts("#guesses-note").toEqual([]);
  });

  task("the selected line of JSON is also shown as fields", async (page) => {
    const stack = 'Error: "<i>" timed out\n    at acquire (pool.js:88:13)';
    await page.fill("#pattern", "timed out");
    const line = (i) => ({ time: 1_773_478_802_000 + i, ...(i === 50 && { err: { stack } }) });
    await page.open({ "pino.log": linesOf(100, (i) => JSON.stringify(line(i))) });
    await page.texts("#fields :is(dt, dd)").toEqual(["time", "1773478802050", "err.stack", stack]);
    await page.showsMatch("#fields").toBe(true);
  });
}
