// Chromium, through Playwright.

import { launchChromium } from "../chromium.ts";
import { type Browser, callExpression } from "./browser.ts";

export async function driveChromium(): Promise<Browser> {
  const browser = await launchChromium();
  const page = await browser.newPage();
  return {
    version: browser.version(),
    goto: async (url) => void (await page.goto(url)),
    evaluate: async (run, argument) => JSON.parse(await page.evaluate<string>(callExpression(run, argument)))[0],
    chooseFiles: (selector, paths) => page.setInputFiles(selector, paths),
    press: (...keys) => page.keyboard.press(keys.join("+")),
    async drag(first, ...rest) {
      await page.mouse.move(first.x, first.y);
      await page.mouse.down();
      for (const { x, y } of rest) await page.mouse.move(x, y);
      await page.mouse.up();
    },
    resize: (width, height) => page.setViewportSize({ width, height }),
    close: () => browser.close(),
  };
}
