// `scan` in Chromium, against decoding, splitting into lines and RegExp.
import { appendFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import { launchChromium } from "../../scripts/chromium.ts";
import type measure from "../jobs/browser.ts";
import type { Task } from "../jobs/browser.ts";
import { fail, pick, workloadsIn } from "../lib/options.ts";
import { ROOT, temporaryFolder } from "../lib/process.ts";
import { alone, runRaces, type Timing } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import { bytesOf, peerPatterns } from "../lib/workload.ts";

/** The page's global, from jobs/browser.ts. */
declare const job: { default: typeof measure };

const usage = `browser [FOLDER] [FLAGS]

FOLDER holds workloads.json and data/, whose "log" workloads are run. Without it, a log is generated.
Each measurement gets a new page.
`;

const engines: Task["way"][] = ["leftmost", "RegExp"];
const { settings, flags, folder } = readSuite({ usage, engines, rounds: 3, size: 200 });
const logs = workloadsIn(folder).filter(({ group }) => group === "log");
if (logs.length === 0) fail('No workload is in the group "log".');
const workloads = pick(logs, flags.only, ({ name }) => [name]);
const log = bytesOf(workloads[0].data);
const file = join(temporaryFolder(), "large.log");
for (let size = 0; size < settings.size * 1e6; size += log.length) appendFileSync(file, log);

async function inNewPage(task: Task, root: string): Promise<Timing> {
  const { outputFiles } = buildSync({
    absWorkingDir: ROOT,
    entryPoints: ["bench/jobs/browser.ts"],
    bundle: true,
    globalName: "job",
    alias: { leftmost: join(root, "build", "index.js") },
    write: false,
  });
  const page = await browser.newPage();
  try {
    await page.setContent('<input type="file">');
    await page.setInputFiles("input", file);
    await page.addScriptTag({ content: outputFiles[0].text });
    const once = (): Promise<Timing> => page.evaluate((input) => job.default(input), task);
    // The first pass warms up.
    await once();
    return await once();
  } finally {
    await page.close();
  }
}

const races = (["file", "memory"] as const).map((from) => {
  const heats = workloads.map((workload) => {
    const { name, pattern, ignoreCase = false } = workload;
    const task = { from, pattern: String(pattern), js: peerPatterns(workload)[0], ignoreCase };
    return alone(name, (way: Task["way"], root) => inNewPage({ ...task, way }, root));
  });
  return { kind: `scan of ${settings.size} MB`, variant: from === "file" ? "a File" : "from memory", heats };
});
const browser = await launchChromium();
try {
  console.log(`In Chromium ${browser.version()}.`);
  await runRaces("browser", races, settings);
} finally {
  await browser.close();
}
