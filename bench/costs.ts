// The costs that throughput hides: compiling, and garbage.
import type allocation from "./jobs/allocation.ts";
import type compile from "./jobs/compile.ts";
import { installPeers } from "./lib/install.ts";
import { fail, pick, positiveNumber, readFlags, SHARED_FLAGS, workloadsIn } from "./lib/options.ts";
import { isolate } from "./lib/process.ts";
import { figure, machine, Table, times } from "./lib/table.ts";
import { bytesOf, peerPatterns, splitLines, type Workload } from "./lib/workload.ts";

const USAGE = `Usage: npm run bench -- costs [FOLDER] [--only compile,garbage] [--time MS] [--markdown]`;
const WORD_COUNT = 10_000;

const { only, time, markdown } = SHARED_FLAGS;
const { values: flags, positionals } = readFlags(USAGE, { only, time, markdown });
const budgetMs = positiveNumber("--time", flags.time);
const workloads = workloadsIn(positionals[0]).filter(({ group }) => group !== "hostile");

function textOf({ data }: Workload): string {
  return bytesOf(data).toString();
}

function wordList(): Workload {
  const [first] = workloads;
  const words = [...new Set(textOf(first).match(/[A-Za-z]{4,}/g))].slice(0, WORD_COUNT);
  if (words.length < WORD_COUNT) fail(`The text of ${first.name} has fewer than ${WORD_COUNT} different words`);
  return { ...first, name: `${figure(WORD_COUNT)} words`, pattern: words.join("|"), js: undefined, ignoreCase: false };
}

function compileTimes(): void {
  installPeers();
  const measure = isolate<typeof compile>("compile");
  const cases = [...workloads.filter(({ group }) => group === "log"), wordList()];
  const header = ["Compile and match a line, µs", "leftmost", "re2", "leftmost ÷ re2"];
  const names = cases.map(({ name }) => name);
  const table = new Table(header, names, flags.markdown);
  for (const workload of cases) {
    const { name, ignoreCase } = workload;
    const [source] = peerPatterns(workload);
    const reference = new RegExp(source, ignoreCase ? "i" : "");
    const lines = splitLines(textOf(workload));
    const line = lines.find((each) => reference.test(each)) ?? lines[0];
    const [ours, re2] = (["leftmost", "re2"] as const).map((engine) => {
      const pattern = engine === "leftmost" ? String(workload.pattern) : source;
      const input = { engine, pattern, ignoreCase, line, expected: reference.test(line), budgetMs };
      return 1000 * measure(input);
    });
    table.row([name, figure(ours), figure(re2), times(ours / re2)]);
  }
}

function garbage(): void {
  const measure = isolate<typeof allocation>("allocation");
  const pattern = "timed? ?out after ([0-9]+)";
  const line = "12:00:07 WARN request 4711 to the billing service timed out after 30 s";
  const texts: Record<string, string> = {
    "a line that matches": line,
    "a line that does not": line.replace("after", "at"),
    "a line of wide characters": `запрос ${line}`,
    "a 100 kB text": `${"all is well. ".repeat(7700)}${line}`,
  };
  // exec must allocate its result, which shows that the measurement can see garbage.
  const header = ["Bytes allocated a call", "test, string", "test, Uint8Array", "exec, string"];
  const table = new Table(header, Object.keys(texts), flags.markdown);
  for (const [name, text] of Object.entries(texts)) {
    const bytesFor = (method: "test" | "exec", asBytes: boolean): string =>
      measure({ method, pattern, text, asBytes, calls: text.length > 1000 ? 30_000 : 1_000_000 }).toFixed(1);
    table.row([name, bytesFor("test", false), bytesFor("test", true), bytesFor("exec", false)]);
  }
}

const sections = Object.entries({ compile: compileTimes, garbage });
const chosen = pick(sections, flags.only, ([name]) => [name]);
console.log(`With ${machine()}.`);
for (const [, section] of chosen) section();
