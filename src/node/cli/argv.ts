// The command's arguments. Runtimes decode them as UTF-8, which loses the bytes of a pattern or a file name that is not.

import { textOf } from "../files/names.ts";
import { readFileSync } from "./builtins.ts";

/** The arguments after the command's name, as texts that keep such bytes. */
export function commandArguments(): string[] {
  const args = process.argv.slice(2);
  if (!args.some((arg) => arg.includes("\ufffd"))) return args;
  try {
    // Only Linux still has the bytes.
    const given = readFileSync("/proc/self/cmdline", "latin1")
      .split("\0")
      .slice(-args.length - 1, -1);
    return args.map((arg, i) => {
      const bytes = Buffer.from(given[i], "latin1");
      return bytes.toString() === arg ? textOf(bytes) : arg;
    });
  } catch {
    return args;
  }
}
