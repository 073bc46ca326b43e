// What the flags and the environment ask for.

import { choice } from "../../arguments.ts";
import { resolveEncoding } from "../../scan/encoding.ts";
import type { Settings } from "../../syntax/options.ts";
import type { CommandLine, GivenFlag } from "./command-line.ts";
import { UsageError } from "./failure.ts";
import type { FlagName } from "./flags.ts";

export type Report = "lines" | "count" | "matching-files" | "other-files" | "nothing";

export interface Options {
  /** Each holds patterns one to a line. */
  patternLists: string[];
  patternFiles: string[];
  syntax: Settings["syntax"];
  dialect: Settings["dialect"];
  ignoreCase: boolean;
  wholeWord: boolean;
  wholeLine: boolean;
  invert: boolean;
  /** What the locale says of characters. Where it says nothing, they are UTF-8 and stray bytes pass for text. */
  charset: "bytes" | "utf-8" | "unstated";

  paths: string[];
  label: string;
  recursion: "none" | "physical" | "logical";
  fileRules: { include: boolean; glob: string }[];
  excludedDirectories: string[];
  binaryFiles: "binary" | "text" | "without-match";
  nullData: boolean;
  raw: boolean;
  encoding: string | undefined;

  report: Report;
  most: number;
  before: number;
  after: number;
  /** Whether `--` comes between lines that are not neighbours. */
  separatesGroups: boolean;
  onlyMatching: boolean;
  /** Undefined leaves it to the number of files. */
  fileNames: boolean | undefined;
  lineNumbers: boolean;
  byteOffsets: boolean;
  nullAfterName: boolean;
  color: "auto" | "always" | "never";
  noMessages: boolean;
}

export function resolveCommand({ flags, operands }: CommandLine, env: NodeJS.ProcessEnv): Options {
  const all = (...names: FlagName[]): GivenFlag[] => flags.filter(({ name }) => names.includes(name));
  const last = (...names: FlagName[]): GivenFlag | undefined => all(...names).at(-1);
  const has = (...names: FlagName[]): boolean => last(...names) !== undefined;
  const values = (name: FlagName): string[] => all(name).map(({ value = "" }) => value);

  const patternOperands = has("regexp", "file") ? 0 : 1;
  if (operands.length < patternOperands) throw new UsageError("no pattern was given");
  const encoding = resolveEncoding("--encoding", last("encoding")?.value);
  const context = contextLength(last("context"), 0);
  const naming = last("with-filename", "no-filename");
  const color = last("color", "colour");
  return {
    patternLists: [...values("regexp"), ...operands.slice(0, patternOperands)],
    patternFiles: values("file"),
    syntax: syntaxOf(all("basic-regexp", "extended-regexp", "fixed-strings")),
    dialect: choice("--dialect", last("dialect")?.value, ["gnu", "posix", "hpux", "enhanced"]),
    ignoreCase: has("ignore-case"),
    wholeWord: has("word-regexp"),
    wholeLine: has("line-regexp"),
    invert: has("invert-match"),
    charset: encoding === undefined ? charsetOf(env.LC_ALL || env.LC_CTYPE || env.LANG || "") : "unstated",

    paths: operands.slice(patternOperands),
    label: last("label")?.value ?? "(standard input)",
    recursion: has("dereference-recursive") ? "logical" : has("recursive") ? "physical" : "none",
    fileRules: all("include", "exclude").map(({ name, value = "" }) => ({ include: name === "include", glob: value })),
    excludedDirectories: values("exclude-dir"),
    binaryFiles: binaryFilesOf(last("text", "I", "binary-files")),
    nullData: has("null-data"),
    raw: has("binary"),
    encoding,

    report: has("quiet", "silent")
      ? "nothing"
      : reportOf(last("files-with-matches", "files-without-match"), has("count")),
    most: maxCount(last("max-count")?.value),
    before: contextLength(last("before-context"), context),
    after: contextLength(last("after-context"), context),
    separatesGroups: has("before-context", "after-context", "context"),
    onlyMatching: has("only-matching"),
    fileNames: naming && naming.name === "with-filename",
    lineNumbers: has("line-number"),
    byteOffsets: has("byte-offset"),
    nullAfterName: has("null"),
    color: color === undefined ? "never" : choice("--color", color.value, ["auto", "always", "never"]),
    noMessages: has("no-messages"),
  };
}

function syntaxOf(flags: GivenFlag[]): Options["syntax"] {
  const name = flags.at(0)?.name;
  if (flags.some((flag) => flag.name !== name)) throw new UsageError("conflicting matchers: give one of -E, -F and -G");
  return name === "extended-regexp" ? "extended" : name === "fixed-strings" ? "literal" : "basic";
}

function charsetOf(locale: string): Options["charset"] {
  if (locale === "C" || locale === "POSIX") return "bytes";
  return locale.toLowerCase().replace("utf-8", "utf8").includes("utf8") ? "utf-8" : "unstated";
}

function binaryFilesOf(flag: GivenFlag | undefined): Options["binaryFiles"] {
  if (flag?.name === "text") return "text";
  if (flag?.name === "I") return "without-match";
  return choice("--binary-files", flag?.value, ["binary", "text", "without-match"]);
}

function reportOf(listing: GivenFlag | undefined, count: boolean): Report {
  if (listing === undefined) return count ? "count" : "lines";
  return listing.name === "files-with-matches" ? "matching-files" : "other-files";
}

function maxCount(text: string | undefined): number {
  if (text === undefined) return Infinity;
  if (!isWhole(text.startsWith("-") ? text.slice(1) : text)) throw new UsageError(`invalid max count '${text}'`);
  return Number(text) < 0 ? Infinity : Number(text);
}

function contextLength(flag: GivenFlag | undefined, fallback: number): number {
  if (flag?.value === undefined) return fallback;
  if (!isWhole(flag.value)) throw new UsageError(`invalid context length '${flag.value}'`);
  return Number(flag.value);
}

function isWhole(text: string): boolean {
  return text !== "" && [...text].every((char) => char >= "0" && char <= "9");
}
