import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, inject } from "vitest";

export const SELECTED_NUMBER = '.row[aria-selected="true"] .number';
export const SELECTED_LINES = ".line.selected .text";

/** Saves files, given as contents by name, in a new folder. Returns their paths. */
export function save(files) {
  const folder = mkdtempSync(join(inject("scratch"), "logs-"));
  return Object.entries(files).map(([name, content]) => {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  });
}

export function linesOf(count, line) {
  return Array.from({ length: count }, (_, i) => `${line(i)}\n`).join("");
}

/** The page as a user meets it, in any of the browsers. */
export class ScannerPage {
  constructor(browser, url) {
    this.browser = browser;
    this.url = url;
  }

  /** Loads it afresh, which a change of the fragment alone would not. */
  async load(fragment = "") {
    const search = `?${Math.random()}`;
    // If the last page rewrites its own address meanwhile, Firefox takes that for the end of the navigation.
    const arrive = async () => {
      await this.browser.goto(`${this.url}${search}${fragment}`);
      return this.browser.evaluate(() => document.readyState === "complete" && location.search);
    };
    await expect.poll(arrive).toBe(search);
    await this.browser.evaluate(() => {
      window.faults = [];
      addEventListener("error", ({ message }) => faults.push(message));
      addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
      addEventListener("securitypolicyviolation", ({ blockedURI }) => faults.push(blockedURI));
    });
  }

  faults() {
    return this.browser.evaluate(() => {
      const asked = performance.getEntriesByType("resource").map(({ name }) => name);
      return [...faults, ...asked.filter((url) => !url.startsWith("blob:") && url !== "data:,")];
    });
  }

  /** Polls what a function gives in the page. */
  sees(run, argument?) {
    return expect.poll(() => this.browser.evaluate(run, argument));
  }

  /** Polls the texts of the elements that are shown. */
  texts(selector) {
    return this.sees(
      (css) => [...document.querySelectorAll(css)].filter((e) => e.checkVisibility()).map((e) => e.textContent),
      selector,
    );
  }

  count(text) {
    return this.texts("#count").toEqual([text]);
  }

  /** Polls the chart's bars that are not empty, as their counts by place. */
  bars() {
    return this.sees(() => {
      const counts = [...document.querySelectorAll("#chart div")].map(({ dataset }, i) => [i, Number(dataset.count)]);
      return Object.fromEntries(counts.filter(([, count]) => count > 0));
    });
  }

  async open(files) {
    const paths = save(files);
    await this.browser.chooseFiles("#file", paths);
    return paths;
  }

  /** Clicks a button that asks for files, and chooses them. The drivers cannot work the system's dialog. */
  async chooseThrough(selector, paths) {
    await this.browser.evaluate(() => {
      window.wasAsked = false;
      document.querySelector("#file").onclick = () => {
        window.wasAsked = true;
        return false;
      };
    });
    await this.click(selector);
    await this.sees(() => wasAsked).toBe(true);
    await this.browser.evaluate(() => {
      document.querySelector("#file").onclick = null;
    });
    await this.browser.chooseFiles("#file", paths);
  }

  /** Sets a field or a menu. */
  fill(selector, value) {
    return this.browser.evaluate(
      ([css, text]) => {
        const field = Object.assign(document.querySelector(css), { value: text });
        field.dispatchEvent(new Event("input", { bubbles: true }));
      },
      [selector, value],
    );
  }

  async type(text) {
    for (const char of text) await this.browser.press(char);
  }

  async press(selector, ...keys) {
    await this.browser.evaluate((css) => document.querySelector(css).focus(), selector);
    await this.browser.press(...keys);
  }

  /** With the mouse: a click on one element, or a drag from the first to the last. */
  async click(...selectors) {
    await this.sees(
      (all) => all.every((css) => document.querySelector(css)?.disabled !== true && document.querySelector(css)),
      selectors,
    ).toBe(true);
    const points = await this.browser.evaluate(
      (all) =>
        all.map((css) => {
          document.querySelector(css).scrollIntoView({ block: "nearest" });
          const { left, top, width, height } = document.querySelector(css).getBoundingClientRect();
          return { x: left + width / 2, y: top + height / 2 };
        }),
      selectors,
    );
    await this.browser.evaluate(() => {
      window.wasClicked = false;
      addEventListener("pointerup", () => setTimeout(() => Object.assign(window, { wasClicked: true })), {
        once: true,
      });
    });
    await this.browser.drag(...points);
    // Firefox may answer before the page has seen it.
    await this.sees(() => wasClicked).toBe(true);
  }

  /** Clicks a button that downloads, and gives the file's name and text in place of saving it. */
  async download(selector) {
    await this.browser.evaluate(() => {
      window.downloaded = new Promise((resolve) => {
        let saved: Blob;
        URL.createObjectURL = (blob) => {
          saved = blob;
          return "#";
        };
        HTMLAnchorElement.prototype.click = async function () {
          resolve([this.download, await saved.text()]);
        };
      });
    });
    await this.click(selector);
    return this.browser.evaluate(() => downloaded);
  }

  /** Pastes, by the keyboard, into a field of its own. */
  async pasted() {
    await this.browser.evaluate(() => document.body.appendChild(document.createElement("textarea")).focus());
    await this.browser.press("Control", "v");
    await this.sees(() => document.querySelector("textarea").value).not.toBe("");
    return this.browser.evaluate(() => document.body.removeChild(document.querySelector("textarea")).value);
  }

  /** Polls whether the first match in the element can be seen, at both its ends. */
  showsMatch(selector) {
    return this.sees((css) => {
      const mark = document.querySelector(`${css} mark`);
      if (mark === null) return false;
      const boxes = mark.getClientRects();
      const [first, last] = [boxes[0], boxes[boxes.length - 1]];
      const ends = [
        [first.left + 2, first.top + first.height / 2],
        [last.right - 2, last.top + last.height / 2],
      ];
      return ends.every(([x, y]) => document.elementFromPoint(x, y) === mark);
    }, selector);
  }
}
