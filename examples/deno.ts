// Counts the warnings and errors of each program in a log, plain or gzipped.
//
//   deno run --allow-read examples/deno.ts examples/sample.log

import { Regex, scan } from "leftmost";

const trouble = new Regex("(WARN|ERROR) +([[:alpha:]]+)");
const counts = new Map<string, number>();

const file = await Deno.open(Deno.args[0]);
for await (const { text } of scan(trouble, file.readable)) {
  const program = trouble.exec(text)?.[2] ?? "";
  counts.set(program, (counts.get(program) ?? 0) + 1);
}

for (const [program, count] of [...counts].sort((a, b) => b[1] - a[1])) console.log(`${count} ${program}`);
