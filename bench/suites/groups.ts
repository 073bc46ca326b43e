// Patterns whose groups are hard to place: bounded repeats, and formats that can be read in more than one way.
import { workloadOn } from "../lib/generated.ts";
import { folderOrShared, pick } from "../lib/options.ts";
import { heatIn, PORTABLE_ENGINES } from "../lib/portable.ts";
import { runRaces } from "../lib/race.ts";
import { RUNTIMES } from "../lib/runtimes.ts";
import { logSample } from "../lib/short-strings.ts";
import { readSuite } from "../lib/suite.ts";

const usage = `groups [FOLDER] [FLAGS]

FOLDER holds logs in data/ (../shared/bench). Without one, a log is generated. Times are for one line.

  --dialects NAMES  of enhanced,javascript
  --runtime NAME    node, deno, bun, workerd or chromium (node)`;

const { settings, flags, folder } = readSuite({ usage, engines: PORTABLE_ENGINES, rounds: 1, time: 300 }, [
  "dialects",
  "runtime",
]);
const lines = logSample(folderOrShared(folder, "bench"), 200);
const flat = lines.replaceAll("\n", " ");
const paragraphs = Array.from({ length: 4 }, (_, i) => flat.slice(4000 * i, 4000 * i + 3900)).join("\n");

/** Each runs `exec` on every line of its text. POSIX's rules and RegExp's give these the same groups. */
const CASES: [name: string, pattern: RegExp, text?: string][] = [
  ["host-name", /\b([0-9A-Za-z][0-9A-Za-z-]{0,62})(?:\.([0-9A-Za-z][0-9A-Za-z-]{0,62}))*(\.?|\b)/],
  ["dotted-name", /(([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?)\.)+([a-z]{2,63})/],
  ["bounded-line", /^(.){0,4000}$/],
  ["bounded-paragraph", /^(.){0,4000}$/, paragraphs],
  ["bounded-fields", /^(\S{1,64}) +(\S{1,64}) +(\S{1,64}) +(.{0,1024})$/],
  ["octets", /\b((25[0-5]|2[0-4]\d|[01]?\d\d?)\.){3}(25[0-5]|2[0-4]\d|[01]?\d\d?)\b/],
  [
    "syslog",
    /^(\w{3}\s+\d{1,2} \d\d:\d\d:\d\d)(?: ([a-zA-Z0-9:][^ ]+[a-zA-Z0-9]))?(?: ([^ :[]+)(?:\[(\d+)\])?:)?\s*(.*)$/,
  ],
  ["log4j", /^(\d{4}-\d\d-\d\d[ T]\d\d:\d\d:\d\d(?:[,.]\d{3})?Z?)\s+(?:- )?(\w+)\s+(?:\[(.*)\])?\s*(.*)$/],
  ["wildcards", /^(.*) (.*): (.*)$/],
  ["words", /^(?:(\S+)\s*)+$/],
];

const cases = pick(CASES, flags.only, ([name]) => [name]);
const dialects = pick(["enhanced", "javascript"] as const, flags.dialects, (name) => [name]);
const [[, runtime]] = pick(Object.entries(RUNTIMES), flags.runtime ?? "node", ([name]) => [name.toLowerCase()]);
const races = dialects.map((dialect) => {
  const workloads = cases.map(([name, { source }, text = lines]) =>
    workloadOn(text, { name, group: "groups", model: "exec-each", pattern: source, dialect }),
  );
  return { kind: "Hard groups", variant: dialect, heats: [heatIn(runtime, workloads, settings.time)] };
});
await runRaces("groups", races, settings);
