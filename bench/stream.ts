// `replaceStream` and `scanMatches` on a long stream, beside decoding it, splitting lines and using RegExp.
import type stream from "./jobs/stream.ts";
import type { Task } from "./jobs/stream.ts";
import { pick, positiveNumber, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";

const USAGE = `Usage: npm run bench:stream -- [--only NAMES] [--size MB] [--chunk BYTES] [--markdown]

Streams a generated log of --size (1000) in chunks of --chunk (65536). It fails if the two ways disagree, or if
leftmost's memory grows between the second quarter of the stream and the last.`;

/** RegExp sees one line at a time, so it cannot find the matches of a task that `crossesLines`. */
const TASKS: (Task & { name: string; crossesLines?: boolean })[] = [
  { name: "token", pattern: String.raw`\b(?:ghp|sk)_[A-Za-z0-9]{20,}`, replacement: "[token]" },
  { name: "email", pattern: String.raw`[\w.+-]+@[\w-]+\.[\w.]+`, replacement: "[email]" },
  { name: "address", pattern: String.raw`\b(\d{1,3}\.\d{1,3})\.\d{1,3}\.\d{1,3}\b`, replacement: "$1.x.x" },
  { name: "field", pattern: String.raw`(password for )\S+`, replacement: "$1***" },
  { name: "behind", pattern: String.raw`(?<=password for )\S+`, replacement: "***" },
  { name: "key", pattern: "-----BEGIN KEY-----[^]*?-----END KEY-----", replacement: "[key]", crossesLines: true },
  { name: "errors", pattern: "ERROR (.*)" },
];
/** The collector's own swings stay under this. A leak of one byte in twenty would not, at the default size. */
const MOST_GROWTH = 24e6;

const { only, markdown } = SHARED_FLAGS;
const { values: flags } = readFlags(USAGE, {
  only,
  markdown,
  size: { type: "string", default: "1000" },
  chunk: { type: "string", default: "65536" },
});
const bytes = Math.ceil(positiveNumber("--size", flags.size) * 1e6);
const chunkSize = Math.ceil(positiveNumber("--chunk", flags.chunk));
const tasks = pick(TASKS, flags.only, ({ name }) => [name]);
const measure = isolate<typeof stream>("stream");

function complain(message: string): void {
  console.error(message);
  process.exitCode = 1;
}

console.log(`${figure(bytes / 1e6)} MB in chunks of ${chunkSize} bytes, with ${machine()}.`);
const table = new Table(
  ["Task", "     Function", "MB/s", "By lines, MB/s", "Ratio", "Memory in each quarter, MB"],
  tasks.map(({ name }) => name),
  flags.markdown,
);
for (const task of tasks) {
  const ours = measure({ task, way: "leftmost", bytes, chunkSize });
  const theirs = task.crossesLines ? undefined : measure({ task, way: "lines", bytes, chunkSize });
  table.row([
    task.name,
    task.replacement === undefined ? "scanMatches" : "replaceStream",
    figure(bytes / 1e6 / ours.seconds),
    figure(theirs && bytes / 1e6 / theirs.seconds),
    times(theirs && theirs.seconds / ours.seconds),
    ours.resident.map((size) => figure(size / 1e6)).join(" "),
  ]);
  if (theirs && theirs.count !== ours.count) complain(`${task.name}: ${ours.count}, but by lines ${theirs.count}`);
  if (ours.resident[3] - ours.resident[1] > MOST_GROWTH) complain(`${task.name}: memory is not flat`);
}
