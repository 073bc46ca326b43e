// `scan` in Chromium, beside decoding, splitting into lines and RegExp.
import { appendFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Page } from "playwright-core";
import { launchChromium } from "../scripts/chromium.ts";
import type measure from "./jobs/browser.ts";
import type { Outcome, Task } from "./jobs/browser.ts";
import { fail, pick, positiveNumber, readFlags, SHARED_FLAGS, workloadsIn } from "./lib/options.ts";
import { ROOT } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";
import { geometricMean, median } from "./lib/timing.ts";
import { bytesOf, peerPatterns, type Workload } from "./lib/workload.ts";

/** The page's global, from jobs/browser.ts. */
declare const job: { default: typeof measure };

const USAGE = `Usage: npm run bench:browser -- [FOLDER] [options]

FOLDER holds workloads.json and data/, whose "log" workloads are run. Without it, a log is generated.
  --only NAMES  these workloads
  --size MB     of the file (200)
  --runs N      the median of this many runs (5)
  --markdown    print the tables as Markdown`;

const { only, markdown } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, {
  only,
  markdown,
  size: { type: "string", default: "200" },
  runs: { type: "string", default: "5" },
});
const runs = positiveNumber("--runs", flags.runs);
const logs = workloadsIn(positionals[0]).filter(({ group }) => group === "log");
const workloads = pick(logs, flags.only, ({ name }) => [name]);
if (workloads.length === 0) fail('No workload is in the group "log".');
const log = bytesOf(workloads[0].data);
const copies = Math.ceil((positiveNumber("--size", flags.size) * 1e6) / log.length);
const megabytes = (copies * log.length) / 1e6;

/** The median speed of each way, in MB/s. They take turns, so that a busy moment falls on all alike. */
async function race(page: Page, workload: Workload, from: Task["from"], ways: Task["way"][]): Promise<number[]> {
  const { name, pattern, ignoreCase = false } = workload;
  const task = { from, pattern: String(pattern), js: peerPatterns(workload)[0], ignoreCase };
  const outcomes = ways.map((): Outcome[] => []);
  for (let run = 0; run < runs; run++) {
    for (const [i, way] of ways.entries()) {
      outcomes[i].push(await page.evaluate((input) => job.default(input), { ...task, way }));
    }
  }
  if (new Set(outcomes.flat().map(({ digest }) => digest)).size > 1) throw new Error(`The lines of ${name} differ`);
  return outcomes.map((each) => (1000 * megabytes) / median(each.map(({ ms }) => ms)));
}

async function compare(page: Page, from: Task["from"]): Promise<void> {
  const header = [`From ${from === "file" ? "a File" : from}, MB/s`, "scan", "RegExp", "scan ÷ RegExp"];
  const table = new Table(header, ["Geometric mean", ...workloads.map(({ name }) => name)], flags.markdown);
  const print = (label: string, [ours, theirs]: number[]): void =>
    table.row([label, figure(ours), figure(theirs), times(ours / theirs)]);
  const rows: number[][] = [];
  for (const workload of workloads) {
    const speeds = await race(page, workload, from, ["scan", "RegExp"]);
    print(workload.name, speeds);
    rows.push(speeds);
  }
  const means = [0, 1].map((column) => geometricMean(rows.map((speeds) => speeds[column])));
  print("Geometric mean", means);
}

const { outputFiles } = buildSync({
  absWorkingDir: ROOT,
  entryPoints: ["bench/jobs/browser.ts"],
  bundle: true,
  globalName: "job",
  alias: { leftmost: "./build/index.js" },
  write: false,
});
const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), "leftmost-"));
try {
  const file = join(folder, "large.log");
  for (let copy = 0; copy < copies; copy++) appendFileSync(file, log);
  const page = await browser.newPage();
  await page.setContent('<input type="file">');
  await page.setInputFiles("input", file);
  await page.addScriptTag({ content: outputFiles[0].text });

  console.log(`The matching lines of ${figure(megabytes)} MB, in Chromium ${browser.version()}, with ${machine()}.`);
  const [reading] = await race(page, workloads[0], "file", ["read"]);
  console.log(`Reading the File, from the page cache, and doing nothing with it: ${figure(reading)} MB/s.`);
  await compare(page, "file");
  await compare(page, "memory");
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
