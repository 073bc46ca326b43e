// The log scanner page on large files: how soon the first rows come, and how long the whole search takes in each mode.
import { appendFileSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { BROWSER_NAMES, type Browser, launch } from "../scripts/browsers/index.ts";
import { type StaticServer, serveFolder } from "../test/runtimes/support/static-server.ts";
import { generatedLog } from "./lib/generated.ts";
import { pick, positiveNumber, readFlags, SHARED_FLAGS, typedPath } from "./lib/options.ts";
import { ROOT } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";

const USAGE = `Usage: npm run bench -- scanner [LOG] [options]

LOG is repeated to make the files. Without it, logs of the same days are generated.
  --browsers NAMES  any of ${BROWSER_NAMES.join(", ")} (chromium)
  --against FOLDER  another build of the page, to run by turns with this one
  --only NAMES      these searches: rare, common, classes, everything
  --size MB         of all the files (400)
  --files N         how many there are (4)
  --runs N          the best of this many runs, taken by turns (3)
  --markdown        print the table as Markdown`;

const SEARCHES = Object.entries({
  rare: "FATAL|Failed password",
  common: "(WARN|ERROR)",
  classes: "[0-9]+\\.[0-9]+\\.[0-9]+\\.[0-9]+",
  everything: "",
});

/** As the page's address names them. */
const MODES = ["", "order=file", "entries=1"];

const MS_TO_CHOOSE = 500;
const DAY = 86_400_000;

interface Timing {
  firstRows: number;
  whole: number;
  count: string;
}

/** The page's global, from `startWatch`. */
declare const timing: Promise<Timing>;

/** Runs in the page. The time starts when the files are chosen. */
function startWatch(): void {
  let startedAt = 0;
  let firstRows = 0;
  addEventListener("change", ({ timeStamp }) => (startedAt = timeStamp), { capture: true });
  const promise = new Promise<Timing>((resolve) => {
    new MutationObserver(() => {
      const elapsed = performance.now() - startedAt;
      const count = document.querySelector("#count")?.textContent ?? "";
      if (Number(document.querySelector(".row .number")?.textContent) > 0) firstRows ||= elapsed;
      const isDone = count !== "" && !count.endsWith("so far");
      if (isDone && (firstRows > 0 || count.startsWith("0"))) resolve({ firstRows, whole: elapsed, count });
    }).observe(document.body, { childList: true, subtree: true });
  });
  Object.assign(window, { timing: promise });
}

async function measure(browser: Browser, { origin }: StaticServer, fragment: string): Promise<Timing> {
  await browser.goto(`${origin}/index.html?${Math.random()}#${fragment}`);
  // As long as choosing a file takes at the least, so that loading the page is not timed.
  await setTimeout(MS_TO_CHOOSE);
  await browser.evaluate(startWatch);
  await browser.chooseFiles("#file", files);
  return browser.evaluate(() => timing);
}

const { values: flags, positionals } = readFlags(USAGE, {
  only: SHARED_FLAGS.only,
  markdown: SHARED_FLAGS.markdown,
  browsers: { type: "string", default: "chromium" },
  against: { type: "string" },
  size: { type: "string", default: "400" },
  files: { type: "string", default: "4" },
  runs: { type: "string", default: "3" },
});
const runs = positiveNumber("--runs", flags.runs);
const searches = pick(SEARCHES, flags.only, ([name]) => [name]);
const browserNames = pick(BROWSER_NAMES, flags.browsers, (name) => [name]);
const log = positionals[0] ? readFileSync(typedPath(positionals[0])) : Buffer.from(generatedLog(50_000));
const fileCount = Math.ceil(positiveNumber("--files", flags.files));
const copies = Math.ceil((positiveNumber("--size", flags.size) * 1e6) / fileCount / log.length);
const builds = [join(ROOT, "build", "scanner"), ...(flags.against ? [typedPath(flags.against)] : [])];

async function compare(browser: Browser, [ours, other]: StaticServer[]): Promise<void> {
  const ways = [
    ...MODES.map((mode) => ({ server: ours, mode })),
    ...(other ? [{ server: other, mode: "order=file" }] : []),
  ];
  const header = [
    "Search, ms",
    "Lines",
    "First rows",
    "Merged",
    "File order",
    "Entries",
    "Merged ÷ file order",
    "Entries ÷ merged",
  ];
  const others = other ? ["Other's first", "Other's file order"] : [];
  const table = new Table(
    [...header, ...others],
    searches.map(([name]) => name),
    flags.markdown,
  );
  for (const [name, pattern] of searches) {
    const timings = ways.map((): Timing[] => []);
    for (let run = 0; run < runs; run++) {
      for (const [i, { server, mode }] of ways.entries()) {
        timings[i].push(await measure(browser, server, `q=${encodeURIComponent(pattern)}&${mode}`));
      }
    }
    const ofLines = timings.filter((_, i) => ways[i].mode !== "entries=1");
    const [count, ...different] = new Set(ofLines.flat().map((each) => each.count));
    if (different.length > 0) throw new Error(`The counts of ${name} differ: ${count}, ${different}`);
    const best = (key: "firstRows" | "whole"): number[] =>
      timings.map((each) => Math.min(...each.map((timing) => timing[key])));
    const [firsts, wholes] = [best("firstRows"), best("whole")];
    const [merged, inFileOrder, entries] = wholes;
    table.row([
      name,
      count.split(" ")[0],
      ...[firsts[0], merged, inFileOrder, entries].map(figure),
      ...[merged / inFileOrder, entries / merged].map(times),
      ...(other ? [firsts, wholes].map((each) => figure(each.at(-1))) : []),
    ]);
  }
}

/** The generated log covers less than a day, so its times keep rising if each copy has a day of its own. */
function copyOfLog(copy: number): Buffer | string {
  if (positionals[0]) return log;
  const [first, text] = [log.toString("latin1", 0, 10), String(log)];
  return text.replaceAll(first, new Date(Date.parse(first) + copy * DAY).toISOString().slice(0, 10));
}

const servers = await Promise.all(builds.map((build) => serveFolder(build)));
const folder = mkdtempSync(join(tmpdir(), "leftmost-"));
const files = Array.from({ length: fileCount }, (_, i) => join(folder, `${i}.log`));
try {
  for (let copy = 0; copy < copies; copy++) {
    const text = copyOfLog(copy);
    for (const file of files) appendFileSync(file, text);
  }
  for (const name of browserNames) {
    const browser = await launch(name);
    try {
      const size = `${figure((fileCount * copies * log.length) / 1e6)} MB in ${fileCount} files`;
      console.log(`\nThe page on ${size}, in ${name} ${browser.version}, with ${machine()}.`);
      await compare(browser, servers);
    } finally {
      await browser.close();
    }
  }
} finally {
  for (const server of servers) server.close();
  rmSync(folder, { recursive: true });
}
