// The log scanner page on a large file: how soon the first rows come, and how long the whole search takes.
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
import { median } from "./lib/timing.ts";

const USAGE = `Usage: npm run bench:scanner -- [LOG] [options]

LOG is repeated to make the file. Without it, a log is generated.
  --browsers NAMES  any of ${BROWSER_NAMES.join(", ")} (chromium)
  --against FOLDER  another build of the page, to run by turns with this one
  --only NAMES      these searches: rare, common, classes, everything
  --size MB         of the file (400)
  --runs N          the median of this many runs (3)
  --markdown        print the table as Markdown`;

const SEARCHES = Object.entries({
  rare: "FATAL|Failed password",
  common: "(WARN|ERROR)",
  classes: "[0-9]+\\.[0-9]+\\.[0-9]+\\.[0-9]+",
  everything: "",
});

const MS_TO_CHOOSE = 500;

interface Timing {
  firstRows: number;
  whole: number;
  count: string;
}

/** The page's global, from `startWatch`. */
declare const timing: Promise<Timing>;

/** Runs in the page. The time starts when the file is chosen. */
function startWatch(pattern: string): void {
  (document.querySelector("#pattern") as HTMLInputElement).value = pattern;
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

async function measure(browser: Browser, { origin }: StaticServer, file: string, pattern: string): Promise<Timing> {
  await browser.goto(`${origin}/index.html?${Math.random()}`);
  // As long as choosing a file takes at the least, so that loading the page is not timed.
  await setTimeout(MS_TO_CHOOSE);
  await browser.evaluate(startWatch, pattern);
  await browser.chooseFiles("#file", [file]);
  return browser.evaluate(() => timing);
}

const { values: flags, positionals } = readFlags(USAGE, {
  only: SHARED_FLAGS.only,
  markdown: SHARED_FLAGS.markdown,
  browsers: { type: "string", default: "chromium" },
  against: { type: "string" },
  size: { type: "string", default: "400" },
  runs: { type: "string", default: "3" },
});
const runs = positiveNumber("--runs", flags.runs);
const searches = pick(SEARCHES, flags.only, ([name]) => [name]);
const browserNames = pick(BROWSER_NAMES, flags.browsers, (name) => [name]);
const log = positionals[0] ? readFileSync(typedPath(positionals[0])) : Buffer.from(generatedLog(50_000));
const copies = Math.ceil((positiveNumber("--size", flags.size) * 1e6) / log.length);
const builds = [join(ROOT, "build", "scanner"), ...(flags.against ? [typedPath(flags.against)] : [])];

async function compare(browser: Browser, servers: StaticServer[], file: string): Promise<void> {
  const others = flags.against ? ["Other's first", "Other's whole", "Speed ÷ other's"] : [];
  const labels = searches.map(([name]) => name);
  const table = new Table(
    ["Search, ms", "Result lines", "First rows", "Whole file", ...others],
    labels,
    flags.markdown,
  );
  for (const [name, pattern] of searches) {
    const timings = servers.map((): Timing[] => []);
    for (let run = 0; run < runs; run++) {
      for (const [i, server] of servers.entries()) timings[i].push(await measure(browser, server, file, pattern));
    }
    const [count, ...different] = new Set(timings.flat().map((each) => each.count));
    if (different.length > 0) throw new Error(`The counts of ${name} differ: ${count}, ${different}`);
    const ms = timings.flatMap((each) =>
      [each.map(({ firstRows }) => firstRows), each.map(({ whole }) => whole)].map(median),
    );
    table.row([name, count.split(" ")[0], ...ms.map(figure), ...(flags.against ? [times(ms[3] / ms[1])] : [])]);
  }
}

const servers = await Promise.all(builds.map((build) => serveFolder(build)));
const folder = mkdtempSync(join(tmpdir(), "leftmost-"));
try {
  const file = join(folder, "large.log");
  for (let copy = 0; copy < copies; copy++) appendFileSync(file, log);
  for (const name of browserNames) {
    const browser = await launch(name);
    try {
      console.log(
        `\nThe page on ${figure((copies * log.length) / 1e6)} MB, in ${name} ${browser.version}, with ${machine()}.`,
      );
      await compare(browser, servers, file);
    } finally {
      await browser.close();
    }
  }
} finally {
  for (const server of servers) server.close();
  rmSync(folder, { recursive: true });
}
