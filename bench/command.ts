// The command beside GNU grep and ripgrep: counting lines in one large file, and everyday jobs that print. Then its
// memory on a long stream.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, mkdtempSync, openSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { fail, pick, positiveNumber, readFlags, SHARED_FLAGS, workloadsIn } from "./lib/options.ts";
import { ROOT } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";
import { geometricMean, median } from "./lib/timing.ts";
import { bytesOf, type Workload } from "./lib/workload.ts";

const USAGE = `Usage: npm run bench:command -- [FOLDER] [options]

FOLDER holds workloads.json and data/, whose "log" workloads are run. Without it, a log is generated.
  --only NAMES     these workloads and jobs, or all of "counting" or of "everyday"
  --engines NAMES  some of leftmost, grep and rg
  --size MB        of the file (300)
  --stream MB      of the stream on which memory is measured (2000); 0 skips it
  --runs N         the median of this many runs (3)
  --markdown       print the tables as Markdown`;

const CLI = join(ROOT, "build", "cli.js");
/** Bare, because settings such as NODE_OPTIONS and NODE_EXTRA_CA_CERTS add their own cost to Node's start. */
const ENV = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
const COMMANDS: Readonly<Record<string, readonly string[]>> = {
  leftmost: [process.execPath, CLI, "-E"],
  grep: ["grep", "-E"],
  // These flags make it search the files that grep does.
  rg: ["rg", "--no-config", "--no-ignore", "--hidden", "--binary"],
};

interface Job {
  name: string;
  kind: "counting" | "everyday";
  args: string[];
  input: "log" | "log.gz" | "tree";
}

const ADDRESS = "[0-9]{1,3}(\\.[0-9]{1,3}){3}";
const EVERYDAY = (
  [
    ["count-literal", "log", "-c", "Failed password"],
    ["count-classes", "log", "-c", ADDRESS],
    ["numbers", "log", "-n", "INFO"],
    ["invert", "log", "-v", "ERROR"],
    ["color", "log", "--color=always", "INFO|WARN"],
    ["only-matching", "log", "-o", ADDRESS],
    ["tree", "tree", "-l", "createServer"],
    ["gzip", "log.gz", "-c", "Failed password"],
  ] as const
).map(([name, input, ...args]): Job => ({ name, kind: "everyday", input, args }));

const { only, engines, markdown } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, {
  only,
  engines,
  markdown,
  size: { type: "string", default: "300" },
  stream: { type: "string", default: "2000" },
  runs: { type: "string", default: "3" },
});
const runs = positiveNumber("--runs", flags.runs);
const logs = workloadsIn(positionals[0]).filter(({ group }) => group === "log");
if (logs.length === 0) fail('No workload is in the group "log".');
const log = bytesOf(logs[0].data);
const counting = logs.map(
  (workload): Job => ({ name: workload.name, kind: "counting", input: "log", args: ["-c", ...argumentsOf(workload)] }),
);
const jobs = pick([...counting, ...EVERYDAY], flags.only, ({ name, kind }) => [name, kind]);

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

function commandFor(name: string, { args, input }: Job, folder: string): string[] {
  if (input === "tree")
    return [...COMMANDS[name], ...(name === "rg" ? [] : ["-r"]), ...args, join(ROOT, "node_modules")];
  return [...COMMANDS[name], ...(input === "log.gz" && name === "rg" ? ["-z"] : []), ...args, join(folder, input)];
}

/** What the commands must agree on: the count that one prints, or else how many lines it prints. */
async function resultOf([program, ...args]: string[]): Promise<number> {
  const child = spawn(program, args, { env: ENV, stdio: ["ignore", "pipe", "inherit"] });
  if (args.includes("-c")) return Number(await text(child.stdout));
  let lines = 0;
  for await (const chunk of child.stdout) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return lines;
}

/** The median time of each command. They take turns, so that a busy moment falls on all alike. */
async function race(commands: string[][], job: Job, folder: string): Promise<number[]> {
  const results = await Promise.all(commands.map(resultOf));
  if (new Set(results).size > 1) throw new Error(`The results for ${job.name} differ: ${results.join(", ")}`);
  const once = ([program, ...args]: string[]): number => {
    // Output is kept, as it would be in use. GNU grep would stop at the first match if it saw it thrown away.
    const fd = openSync(join(folder, "output"), "w");
    const start = performance.now();
    const child = spawnSync(program, args, { env: ENV, stdio: ["ignore", fd, "pipe"] });
    const ms = performance.now() - start;
    closeSync(fd);
    if (child.status !== 0 && child.status !== 1) throw new Error(`${program} failed: ${child.stderr}`);
    return ms;
  };
  const rounds = Array.from({ length: runs }, () => commands.map(once));
  return commands.map((_, column) => median(rounds.map((round) => round[column])));
}

/** Returns the first command's speed over each other on each job, with their geometric means last. */
async function timeJobs(title: string, names: string[], chosen: Job[], folder: string): Promise<number[][]> {
  if (chosen.length === 0 || names.length === 0) return [];
  const peers = names[0] === "leftmost" ? names.slice(1) : [];
  const header = [title, ...names.map((name) => `${name}, ms`), ...peers.map((name) => `Speed over ${name}`)];
  const table = new Table(header, ["Geometric mean", ...chosen.map(({ name }) => name)], flags.markdown);
  const speeds: number[][] = [];
  const print = (label: string, ms: number[]): void => {
    const ratios = peers.map((_, i) => ms[i + 1] / ms[0]);
    speeds.push(ratios);
    table.row([label, ...ms.map(figure), ...ratios.map(times)]);
  };
  const rows: number[][] = [];
  for (const job of chosen) {
    const ms = await race(
      names.map((name) => commandFor(name, job, folder)),
      job,
      folder,
    );
    print(job.name, ms);
    rows.push(ms);
  }
  print(
    "Geometric mean",
    names.map((_, column) => geometricMean(rows.map((ms) => ms[column]))),
  );
  return speeds;
}

function writeCopies(file: string, content: Buffer, megabytes: number): void {
  const fd = openSync(file, "w");
  for (const _ of copies(megabytes)) writeFileSync(fd, content);
  closeSync(fd);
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
  writeCopies(join(folder, "log"), log, size);
  writeCopies(join(folder, "log.gz"), gzipSync(log), size);
  console.log(`On ${figure(size)} MB in the page cache, from start to exit, with ${machine()}.`);
  const ofKind = (wanted: Job["kind"]): Job[] => jobs.filter(({ kind }) => kind === wanted);
  await timeJobs("Counting", names, ofKind("counting"), folder);
  const speeds = await timeJobs(
    "Everyday job",
    names.filter((name) => name !== "grep"),
    ofKind("everyday"),
    folder,
  );
  if (speeds.flat().length === EVERYDAY.length + 1) {
    const isMet = speeds[EVERYDAY.length][0] >= 1 && Math.min(...speeds.flat()) >= 0.4;
    console.log(`\nThe target, level with rg in the mean and no job under 0.4×, is ${isMet ? "met" : "missed"}.`);
  }
} finally {
  rmSync(folder, { recursive: true });
}

if (flags.stream !== "0") {
  const megabytes = positiveNumber("--stream", flags.stream);
  const modes = ["-c", "-n -C2"];
  const table = new Table(
    [`${logs[0].name} on ${figure(megabytes)} MB from a pipe`, "Peak memory, MB"],
    modes,
    flags.markdown,
  );
  for (const mode of modes) {
    table.row([mode, figure(await peakMemory(["-E", ...mode.split(" "), ...argumentsOf(logs[0])], megabytes))]);
  }
}
