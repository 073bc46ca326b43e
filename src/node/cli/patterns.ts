// Gathers the patterns from the arguments and from files, and compiles them.

import { isUtf8 } from "node:buffer";
import { closeSync, openSync } from "node:fs";
import { Regex } from "../../api/regex.ts";
import { RegexSet } from "../../api/regex-set.ts";
import { Locale } from "../../locale/locale.ts";
import { LogDecoder } from "../../scan/decoder.ts";
import type { Matcher } from "../../scan/line-finder.ts";
import { chunksOf } from "./chunks.ts";
import { STDIN } from "./descriptors.ts";
import { reasonOf } from "./failure.ts";
import type { Options } from "./options.ts";

export function gatherPatterns(options: Options): string[] {
  const typed = options.patternLists.flatMap((list) => charactersOf(Buffer.from(list), options).split("\n"));
  return typed.concat(options.patternFiles.flatMap((path) => readPatterns(path, options)));
}

export function compile(patterns: readonly string[], options: Options): Matcher {
  const { syntax, dialect, ignoreCase, wholeWord, wholeLine } = options;
  const locale = options.charset === "bytes" ? Locale.C : Locale.unicode;
  const settings = { syntax, dialect, ignoreCase, wholeWord, wholeLine, locale };
  return patterns.length === 1 ? new Regex(patterns[0], settings) : new RegexSet(patterns, settings);
}

export function warningsOf(matcher: Matcher, options: Options): string[] {
  const warnings = [...new Set(matcher.warnings)];
  if (options.patternLists.some((list) => list.includes("\ufffd"))) {
    warnings.push("U+FFFD may stand for a byte that is not UTF-8; to search for such a byte, use -f under LC_ALL=C");
  }
  return warnings;
}

function readPatterns(path: string, options: Options): string[] {
  try {
    const text = charactersOf(readDecoded(path, options), options);
    const lines = (options.raw ? text : text.replaceAll("\r\n", "\n")).split("\n");
    return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`);
  }
}

/** A list of patterns may have been saved in any of the ways that a log may. */
function readDecoded(path: string, { raw }: Options): Buffer {
  const fd = path === "-" ? STDIN : openSync(path, "r");
  const bytes = Buffer.concat(
    Array.from(chunksOf(fd, raw ? null : new LogDecoder(undefined)), (at) => Buffer.from(at)),
  );
  if (fd !== STDIN) closeSync(fd);
  return bytes;
}

function charactersOf(bytes: Buffer, { charset, encoding }: Options): string {
  if (charset === "bytes") return bytes.toString("latin1");
  if (isUtf8(bytes)) return bytes.toString();
  if (encoding === undefined) throw new Error("the patterns are not valid UTF-8; name their code page with --encoding");
  // Outside a stream, some versions of Node take windows-1252 for Latin-1.
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
