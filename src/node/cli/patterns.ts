// Gathers the patterns from the arguments and from files.

import { LogDecoder } from "../../scan/decode/decoder.ts";
import { toUtf8 } from "../../scan/decode/encoding.ts";
import type { Host } from "../../scan/host.ts";
import { type Stage, UNCHANGED } from "../../scan/stage.ts";
import { bytesOf, pathOf } from "../files/names.ts";
import { closeSync, isUtf8, openSync } from "./builtins.ts";
import { ChunkReader } from "./chunks.ts";
import { STDIN } from "./descriptors.ts";
import { reasonOf } from "./failure.ts";
import type { Options } from "./options.ts";
import { complain } from "./output.ts";

/** A pattern, and where it came from. */
export interface GivenPattern {
  text: string;
  /** What to call it in a message, such as its file and line. */
  origin?: string;
}

/** The patterns of the operand, `-e` and `-f`. */
export function gatherPatterns(options: Options): GivenPattern[] {
  const typed = options.patternLists.flatMap((list) => typedPattern(list, options).split("\n"));
  return [...typed.map((text) => ({ text })), ...options.patternFiles.flatMap((path) => readPatterns(path, options))];
}

/** The pattern that an argument stands for in the locale's character set. */
export function typedPattern(argument: string, options: Options): string {
  if (argument.includes("\ufffd") && process.platform !== "linux") {
    complain(
      "warning: U+FFFD may stand for a byte that is not UTF-8; to search for such a byte, use -f under LC_ALL=C",
    );
  }
  return charactersOf(bytesOf(argument), options);
}

function readPatterns(file: string, options: Options): GivenPattern[] {
  try {
    const all = charactersOf(readDecoded(file, options), options);
    const lines = (options.raw ? all : all.replaceAll("\r\n", "\n")).split("\n");
    if (lines.at(-1) === "") lines.pop();
    return lines.map((text, i) => ({ text, origin: `${file}:${i + 1}` }));
  } catch (error) {
    throw new Error(`${file}: ${reasonOf(error)}`);
  }
}

const STRICT_HOST: Host = {
  warn: undefined,
  encodingOption: "--encoding",
  refuse(format) {
    throw new Error(`the patterns are packed with ${format}; unpack them first`);
  },
  indexOfNul: (bytes) => bytes.indexOf(0),
  isUtf8,
};

/** A list of patterns may have been saved in any of the ways that a log may. */
function readDecoded(file: string, { raw }: Options): Buffer {
  const fd = file === "-" ? STDIN : openSync(pathOf(file), "r");
  const bytes = passThrough(raw ? UNCHANGED : new LogDecoder(undefined, STRICT_HOST), new ChunkReader(fd).rest());
  if (fd !== STDIN) closeSync(fd);
  return bytes;
}

function charactersOf(bytes: Buffer, { charset, encoding }: Options): string {
  if (charset === "bytes") return bytes.toString("latin1");
  if (isUtf8(bytes)) return bytes.toString();
  if (encoding === undefined) throw new Error("the patterns are not valid UTF-8; name their code page with --encoding");
  return passThrough(toUtf8(encoding), [bytes]).toString();
}

function passThrough(stage: Stage, chunks: Iterable<Uint8Array>): Buffer {
  const parts: Buffer[] = [];
  for (const chunk of chunks) for (const part of stage.push(chunk)) parts.push(Buffer.from(part));
  for (const part of stage.end()) parts.push(Buffer.from(part));
  return Buffer.concat(parts);
}
