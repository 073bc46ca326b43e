// What the package adds to a new process: the import, and then a first match.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pick } from "../lib/options.ts";
import { BARE_ENV, projectUsing } from "../lib/process.ts";
import { alone, runRaces } from "../lib/race.ts";
import { readSuite } from "../lib/suite.ts";
import { duration } from "../lib/table.ts";

const usage = `start [FLAGS]

Times a new process from before the import until its first answer. Node's own start is left out.
`;

const LINE = '"2026-01-05 disk warning 28"';
/** Each is true if the answer is right. */
const CASES = {
  test: `new Regex("(error|warn)[a-z]* [0-9]+").test(${LINE})`,
  literal: `new Regex("warning").test(${LINE})`,
  exec: `new Regex("^([0-9]{4})-([0-9]{2})-([0-9]{2}) (.*)$").exec(${LINE})[2] === "01"`,
  LinearRegExp: `new LinearRegExp("\\\\b(WARN\\\\w*) (\\\\d+)", "i").exec(${LINE})[2] === "28"`,
  fnmatch: 'fnmatch("*.[ch]", "main.c")',
};

/** It loads nothing else first, since that would do some of the package's work for it. */
function programFor(check: string): string {
  return `const start = performance.now();
    const { Regex, LinearRegExp, fnmatch } = await import("leftmost");
    const imported = performance.now();
    const isRight = ${check};
    const end = performance.now();
    if (!isRight) throw new Error("the answer is wrong");
    console.log(JSON.stringify([end - start, imported - start]));`;
}

const { settings, flags } = readSuite({ usage, engines: ["leftmost"], rounds: 20 });
const heats = pick(Object.entries(CASES), flags.only, ([name]) => [name]).map(([name, check]) =>
  alone(name, (_engine, root) => {
    const file = join(projectUsing(root), "start.js");
    writeFileSync(file, programFor(check));
    const [ms, importMs] = JSON.parse(execFileSync(process.execPath, [file], { env: BARE_ENV, encoding: "utf8" }));
    return { ms, note: duration(importMs) };
  }),
);
await runRaces("start", [{ kind: "A first match", variant: "Node", heats, notes: "The import" }], settings);
