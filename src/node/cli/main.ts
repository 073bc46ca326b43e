#!/usr/bin/env -S node --

// The `leftmost` command. Without the `--` above, Node would act on an --env-file among the arguments.

import { commandArguments } from "./argv.ts";
import { readFileSync } from "./builtins.ts";
import { splitCommandLine } from "./command-line.ts";
import { compile, compileEntryStart } from "./compile.ts";
import { reasonOf, UsageError } from "./failure.ts";
import { type FlagName, helpText, USAGE } from "./flags.ts";
import { Grep, Status } from "./grep.ts";
import { type Options, resolveCommand } from "./options.ts";
import { complain, OutputError, printText } from "./output.ts";
import { type GivenPattern, gatherPatterns } from "./patterns.ts";
import { openScanner } from "./scanner.ts";

async function main(args: string[]): Promise<number> {
  const commandLine = splitCommandLine(args);
  const has = (wanted: FlagName): boolean => commandLine.flags.some(({ name }) => name === wanted);
  if (has("version")) return answer(`leftmost ${version()}\n`);
  if (has("help")) return answer(helpText());
  if (has("scanner")) return openScanner();

  const options = resolveCommand(commandLine, process.env);
  const patterns = gatherPatterns(options);
  const matcher = compile(patterns, options);
  const entryStart = compileEntryStart(options);
  if (has("explain")) return answer(`${matcher.explain().trimEnd()}\n`);
  if (selectsNothing(patterns, options) && options.report !== "other-files") return Status.NoneSelected;
  return new Grep(matcher, entryStart, options).run();
}

function answer(text: string): number {
  printText(text);
  return 0;
}

/** The path is from build/cli.js. */
function version(): string {
  return JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8")).version;
}

/** In these cases GNU grep opens no file, and so prints no counts. */
function selectsNothing(patterns: readonly GivenPattern[], { most, invert, wholeWord, wholeLine }: Options): boolean {
  if (most === 0) return true;
  if (!invert) return patterns.length === 0;
  return patterns.length > 0 && patterns.every(({ text }) => text === "") && !wholeWord && !wholeLine;
}

try {
  process.exitCode = await main(commandArguments());
} catch (error) {
  if (!(error instanceof OutputError && error.isClosedPipe)) {
    const hint = error instanceof UsageError ? `\n${USAGE}\nTry 'leftmost --help' for more information.` : "";
    for (const cause of error instanceof AggregateError ? error.errors : [error]) complain(reasonOf(cause) + hint);
    process.exitCode = Status.Trouble;
  }
}
