// The command beside GNU grep and ripgrep, counting lines in one large file; and its memory on a long stream.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { fail, pick, positiveNumber, readFlags, SHARED_FLAGS, workloadsIn } from "./lib/options.ts";
import { ROOT } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";
import { elapsedMs, geometricMean, median } from "./lib/timing.ts";
import { bytesOf, type Workload } from "./lib/workload.ts";

const USAGE = `Usage: npm run bench:command -- [FOLDER] [options]

FOLDER holds workloads.json and data/, whose "log" workloads are run. Without it, a log is generated.
  --only NAMES     these workloads
  --engines NAMES  some of leftmost, grep and rg
  --size MB        of the file (500)
  --stream MB      of the stream on which memory is measured (5000); 0 skips it
  --runs N         the median of this many runs (5)
  --markdown       print the tables as Markdown`;

const CLI = join(ROOT, "build", "cli.js");
/** Bare, because settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own cost to Node's start. */
const ENV = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  leftmost: [process.execPath, CLI, "-E"],
  grep: ["grep", "-E"],
  rg: ["rg", "--no-config"],
};

const { only, engines, markdown } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, {
  only,
  engines,
  markdown,
  size: { type: "string", default: "500" },
  stream: { type: "string", default: "5000" },
  runs: { type: "string", default: "5" },
});
const runs = positiveNumber("--runs", flags.runs);
const logs = workloadsIn(positionals[0]).filter(({ group }) => group === "log");
const workloads = pick(logs, flags.only, ({ name }) => [name]);
if (workloads.length === 0) fail('No workload is in the group "log".');
const log = bytesOf(workloads[0].data);

function argumentsOf({ pattern, ignoreCase }: Workload): string[] {
  return [...(ignoreCase ? ["-i"] : []), "-e", String(pattern)];
}

function* copies(megabytes: number): Iterable<Buffer> {
  for (let size = 0; size < megabytes * 1e6; size += log.length) yield log;
}

function isInstalled(name: string): boolean {
  const { stdout, error } = spawnSync(COMMANDS[name][0], [...COMMANDS[name].slice(1), "--version"], { env: ENV });
  console.log(error ? `${name} is not installed` : String(stdout).split("\n")[0]);
  return !error;
}

/** The median time of each command. They take turns, so that a busy moment falls on all alike. */
function race(names: string[], workload: Workload, file: string): number[] {
  const counts = new Set<number>();
  const once = (name: string): void => {
    const [program, ...args] = COMMANDS[name];
    const child = spawnSync(program, [...args, "-c", ...argumentsOf(workload), file], { env: ENV, encoding: "utf8" });
    if (child.status !== 0 && child.status !== 1) throw new Error(`${name} failed: ${child.stderr}`);
    counts.add(Number(child.stdout));
  };
  const rounds = Array.from({ length: runs }, () => names.map((name) => elapsedMs(() => once(name))));
  if (counts.size > 1) throw new Error(`The counts for ${workload.name} differ: ${[...counts].join(", ")}`);
  return names.map((_, column) => median(rounds.map((round) => round[column])));
}

function timeCounting(names: string[], file: string): void {
  const peers = names[0] === "leftmost" ? names.slice(1) : [];
  const header = ["Workload", ...names.map((name) => `${name}, ms`), ...peers.map((name) => `Speed over ${name}`)];
  const table = new Table(header, ["Geometric mean", ...workloads.map(({ name }) => name)], flags.markdown);
  const print = (label: string, ms: number[]): void =>
    table.row([label, ...ms.map(figure), ...peers.map((_, i) => times(ms[i + 1] / ms[0]))]);
  const rows = workloads.map((workload) => {
    const ms = race(names, workload, file);
    print(workload.name, ms);
    return ms;
  });
  print(
    "Geometric mean",
    names.map((_, column) => geometricMean(rows.map((ms) => ms[column]))),
  );
}

/** The peak resident size in MB, as the process itself reports it on leaving. Its output is thrown away. */
async function peakMemory(args: string[], megabytes: number): Promise<number> {
  const report = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
  const child = spawn(process.execPath, ["--import", report, CLI, ...args], {
    env: ENV,
    stdio: ["pipe", "ignore", "pipe"],
  });
  const [kibibytes] = await Promise.all([text(child.stderr), pipeline(copies(megabytes), child.stdin)]);
  if (!(Number(kibibytes) > 0)) throw new Error(`leftmost failed: ${kibibytes}`);
  return (Number(kibibytes) * 1024) / 1e6;
}

const size = positiveNumber("--size", flags.size);
const names = pick(Object.keys(COMMANDS), flags.engines, (name) => [name]).filter(isInstalled);
const folder = mkdtempSync(join(tmpdir(), "leftmost-"));
try {
  const file = join(folder, "large.log");
  const fd = openSync(file, "w");
  for (const copy of copies(size)) writeFileSync(fd, copy);
  closeSync(fd);
  console.log(`-c on ${figure(size)} MB in the page cache, from start to exit, with ${machine()}.`);
  timeCounting(names, file);
} finally {
  rmSync(folder, { recursive: true });
}

if (flags.stream !== "0") {
  const megabytes = positiveNumber("--stream", flags.stream);
  const modes = ["-c", "-n -C2"];
  const table = new Table(
    [`${workloads[0].name} on ${figure(megabytes)} MB from a pipe`, "Peak memory, MB"],
    modes,
    flags.markdown,
  );
  for (const mode of modes) {
    table.row([mode, figure(await peakMemory(["-E", ...mode.split(" "), ...argumentsOf(workloads[0])], megabytes))]);
  }
}
