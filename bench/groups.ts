// Patterns whose groups are hard to place: bounded repeats, and formats that can be read in more than one way.
import { compare } from "./lib/compare.ts";
import { workloadOn } from "./lib/generated.ts";
import { folderOrShared, pick, positiveNumber, readFlags, SHARED_FLAGS } from "./lib/options.ts";
import { printSummary, saveResults } from "./lib/results.ts";
import { RUNTIMES } from "./lib/runtimes.ts";
import { logSample } from "./lib/short-strings.ts";
import { machine } from "./lib/table.ts";

const USAGE = `Usage: npm run bench:groups -- [FOLDER] [FLAGS]

FOLDER holds logs in data/ (../shared/bench). Without one, a log is generated.

  --only NAMES      cases, separated by commas
  --dialects NAMES  of enhanced,javascript
  --time MS         time for each measurement, after half as long to warm up (300)
  --rounds N        take each engine's best of this many processes (1)
  --json            keep the results in build/results/, for the chart
  --markdown        print Markdown tables`;

const { only, time, markdown, json } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, {
  only,
  time,
  markdown,
  json,
  dialects: { type: "string" },
  rounds: { type: "string", default: "1" },
});
const lines = logSample(folderOrShared(positionals[0], "bench"), 200);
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
const variants = dialects.map((dialect) => {
  const workloads = cases.map(([name, { source }, text = lines]) =>
    workloadOn(text, { name, group: "groups", model: "exec-each", pattern: source, dialect }),
  );
  return { title: dialect, workloads, run: RUNTIMES.Node };
});

console.log(`Our speed over RegExp's, and our time for one line, with ${machine()}.`);
const results = await compare("Hard groups", variants, {
  budgetMs: positiveNumber("--time", flags.time),
  rounds: positiveNumber("--rounds", flags.rounds),
  markdown: flags.markdown,
});
printSummary(results, flags.markdown);
if (flags.json) saveResults("groups", results);
