// `replaceStream` and `scanMatches` on a long stream, against decoding it, splitting lines and using RegExp.
import type stream from "../jobs/stream.ts";
import type { Run, Task } from "../jobs/stream.ts";
import { pick, positiveNumber } from "../lib/options.ts";
import { isolate } from "../lib/process.ts";
import { alone, type Race, runRaces } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import { figure } from "../lib/table.ts";

const usage = `stream [FLAGS]

Streams a generated log. It fails if leftmost's memory grows between the second quarter of the stream and the last.

  --chunk BYTES     the size of a chunk (65536)`;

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

type Engine = Run["way"];

const engines: Engine[] = ["leftmost", "RegExp"];
const { settings, flags } = readSuite({ usage, engines, rounds: 1, size: 1000 }, ["chunk"]);
const bytes = Math.ceil(settings.size * 1e6);
const chunkSize = Math.ceil(positiveNumber("--chunk", flags.chunk ?? "65536"));
const tasks = pick(TASKS, flags.only, ({ name }) => [name]);
const measure = isolate<typeof stream>("stream");

function raceOf(kind: string, isOfKind: (task: (typeof TASKS)[number]) => boolean): Race<Engine> {
  const heats = tasks.filter(isOfKind).map((task) =>
    alone(task.name, (way: Engine, root) => {
      const { seconds, count, resident } = measure({ task, way, bytes, chunkSize }, { root });
      const note = resident.map((size) => figure(size / 1e6)).join(" ");
      if (way === "leftmost" && resident[3] - resident[1] > MOST_GROWTH) throw new Error(`memory grew: ${note} MB`);
      return { ms: 1000 * seconds, answer: count, note };
    }),
  );
  return { kind, variant: `${settings.size} MB`, heats, notes: "MB in each quarter" };
}

const races: Race<Engine>[] = [
  raceOf("replaceStream", (task) => task.replacement !== undefined && !task.crossesLines),
  { ...raceOf("replaceStream across lines", (task) => task.crossesLines === true), engines: ["leftmost"] },
  raceOf("scanMatches", (task) => task.replacement === undefined),
];
await runRaces("stream", races, settings);
