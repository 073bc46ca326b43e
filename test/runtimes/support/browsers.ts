import { afterAll, beforeAll, describe } from "vitest";
import { BROWSER_NAMES, type Browser, launch } from "../../../scripts/browsers/index.ts";

/** BROWSERS=chromium,firefox leaves the others out, for a machine that lacks them. */
const names = process.env.BROWSERS?.split(",") ?? BROWSER_NAMES;
for (const name of names) {
  if (!BROWSER_NAMES.includes(name)) throw new Error(`BROWSERS names "${name}", which is none of ${BROWSER_NAMES}`);
}

/** Declares the same tests for each browser. It is started once for them all, and only while they run. */
export function inEachBrowser(declare) {
  describe.each(names)("%s", (name) => {
    let browser: Browser;
    beforeAll(async () => {
      browser = await launch(name);
    });
    afterAll(() => browser?.close());
    declare(() => browser, name);
  });
}
