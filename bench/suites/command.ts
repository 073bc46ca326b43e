// The command against GNU grep and ripgrep: counting lines in one large file, and everyday jobs that print. Then its
// memory on a long stream.
import { spawn, spawnSync } from "node:child_process";
import { closeSync, createReadStream, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import { fail, pick, positiveNumber, workloadsIn } from "../lib/options.ts";
import { BARE_ENV, ROOT, temporaryFolder } from "../lib/process.ts";
import { alone, type Race, runRaces, type Timing } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import { figure } from "../lib/table.ts";
import { bytesOf, type Workload } from "../lib/workload.ts";

const usage = `command [FOLDER] [FLAGS]

FOLDER holds workloads.json and data/, whose "log" workloads are run. Without it, a log is generated.
Times are from start to exit, on files in the page cache. The groups are counting, everyday and pipe.

  --stream MB       of the pipe on which memory is measured (2000 at the default size); 0 skips it`;

const cliOf = (root: string): string => join(root, "build", "cli.js");
const COMMANDS = {
  leftmost: (root: string) => [process.execPath, cliOf(root), "-E"],
  grep: () => ["grep", "-E"],
  // These flags make it search the files that grep does.
  rg: () => ["rg", "--no-config", "--no-ignore", "--hidden", "--binary"],
};
type Engine = keyof typeof COMMANDS;

interface Job {
  name: string;
  kind: "counting" | "everyday" | "pipe";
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

const engines = Object.keys(COMMANDS) as Engine[];
const { settings, flags, folder: data } = readSuite({ usage, engines, rounds: 3, size: 300 }, ["stream"]);
const streamed = flags.stream === "0" ? 0 : positiveNumber("--stream", flags.stream ?? `${(settings.size * 20) / 3}`);
const logs = workloadsIn(data).filter(({ group }) => group === "log");
if (logs.length === 0) fail('No workload is in the group "log".');
const log = bytesOf(logs[0].data);
const counting = logs.map(
  (workload): Job => ({ name: workload.name, kind: "counting", input: "log", args: ["-c", ...argumentsOf(workload)] }),
);
const piped = (streamed > 0 ? ["-c", "-n -C2"] : []).map(
  (name): Job => ({ name, kind: "pipe", input: "log", args: [...name.split(" "), ...argumentsOf(logs[0])] }),
);
const jobs = pick([...counting, ...EVERYDAY, ...piped], flags.only, ({ name, kind }) => [name, kind]);
const folder = temporaryFolder();

function argumentsOf({ pattern, ignoreCase }: Workload): string[] {
  return [...(ignoreCase ? ["-i"] : []), "-e", String(pattern)];
}

function* copies(megabytes: number): Iterable<Buffer> {
  for (let size = 0; size < megabytes * 1e6; size += log.length) yield log;
}

function isInstalled(engine: Engine): boolean {
  const [program, ...args] = COMMANDS[engine](ROOT);
  const { stdout, error } = spawnSync(program, [...args, "--version"], { env: BARE_ENV });
  console.log(error ? `${engine} is not installed` : String(stdout).split("\n")[0]);
  return !error;
}

function inputFor(engine: Engine, { input }: Job): string[] {
  if (input === "tree") return [...(engine === "rg" ? [] : ["-r"]), join(ROOT, "node_modules")];
  return [...(input === "log.gz" && engine === "rg" ? ["-z"] : []), join(folder, input)];
}

async function linesIn(file: string): Promise<number> {
  let lines = 0;
  for await (const chunk of createReadStream(file)) {
    for (let at = chunk.indexOf(10); at >= 0; at = chunk.indexOf(10, at + 1)) lines++;
  }
  return lines;
}

/** The answer is the count that the command prints, or else how many lines it prints. */
async function onFiles(job: Job, engine: Engine, root: string): Promise<Timing> {
  const [program, ...args] = [...COMMANDS[engine](root), ...job.args, ...inputFor(engine, job)];
  // Output is kept, as it would be in use. GNU grep would stop at the first match if it saw it thrown away.
  const output = join(folder, "output");
  const fd = openSync(output, "w");
  const start = performance.now();
  const child = spawnSync(program, args, { env: BARE_ENV, stdio: ["ignore", fd, "pipe"] });
  const ms = performance.now() - start;
  closeSync(fd);
  if (child.status !== 0 && child.status !== 1) throw new Error(String(child.stderr));
  return { ms, answer: args.includes("-c") ? Number(readFileSync(output, "utf8")) : await linesIn(output) };
}

/** The note is the peak resident size, as the process itself reports it on leaving. Its output is thrown away. */
async function onPipe(job: Job, _engine: Engine, root: string): Promise<Timing> {
  const report = "data:text/javascript,process.on('exit', () => console.error(process.resourceUsage().maxRSS))";
  const start = performance.now();
  const child = spawn(process.execPath, ["--import", report, cliOf(root), "-E", ...job.args], {
    env: BARE_ENV,
    stdio: ["pipe", "ignore", "pipe"],
  });
  const [kibibytes] = await Promise.all([text(child.stderr), pipeline(copies(streamed), child.stdin)]);
  if (!(Number(kibibytes) > 0)) throw new Error(kibibytes);
  return { ms: performance.now() - start, note: figure((Number(kibibytes) * 1024) / 1e6) };
}

function raceOf(kind: Job["kind"], megabytes: number, run: typeof onFiles): Race<Engine> {
  const chosen = jobs.filter((job) => job.kind === kind);
  const heats = chosen.map((job) => alone(job.name, (engine: Engine, root) => run(job, engine, root)));
  return { kind: `The command on ${figure(megabytes)} MB`, variant: kind, heats };
}

for (const [name, content] of Object.entries({ log, "log.gz": gzipSync(log) })) {
  const fd = openSync(join(folder, name), "w");
  for (const _ of copies(settings.size)) writeFileSync(fd, content);
  closeSync(fd);
}
const races: Race<Engine>[] = [
  raceOf("counting", settings.size, onFiles),
  { ...raceOf("everyday", settings.size, onFiles), engines: ["leftmost", "rg"] },
  { ...raceOf("pipe", streamed, onPipe), engines: ["leftmost"], notes: "Peak MB" },
];
await runRaces("command", races, { ...settings, engines: settings.engines.filter(isInstalled) });
