// The command's arguments. Runtimes decode them as UTF-8, which loses the bytes of a pattern or a file name that is not.

import { isUtf8, readFileSync } from "./builtins.ts";

/** A byte past ASCII is kept as the lone surrogate that is this much above it, as in Python. */
const ESCAPE = 0xdc00;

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
      if (isUtf8(bytes) || bytes.toString() !== arg) return arg;
      return Array.from(bytes, (byte) => String.fromCharCode(byte < 0x80 ? byte : ESCAPE + byte)).join("");
    });
  } catch {
    return args;
  }
}

/** The bytes of an argument, or of any part of one. */
export function bytesOf(argument: string): Buffer {
  const isEscaped = [...argument].some((char) => char.charCodeAt(0) >> 8 === ESCAPE >> 8);
  return Buffer.from(argument, isEscaped ? "latin1" : "utf8");
}
