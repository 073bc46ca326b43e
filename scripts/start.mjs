// `npm start`: runs the command where it was typed or, given no arguments, searches the sample log.
import "./setup.mjs";

const DEMO = ["--color=auto", "-nE", "ERROR|Failed password for (invalid user )?[a-z]+", "examples/sample.log"];

if (process.argv.length > 2) {
  process.chdir(process.env.INIT_CWD ?? ".");
} else {
  console.error(`leftmost ${DEMO.map((word) => (word.includes(" ") ? `'${word}'` : word)).join(" ")}\n`);
  process.argv.push(...DEMO);
}
await import(new URL("../build/cli.js", import.meta.url).href);
