// What the flags and the environment ask for.

import { choice } from "../../arguments.ts";
import { resolveEncoding } from "../../scan/decode/encoding.ts";
import type { Settings } from "../../syntax/options.ts";
import type { CommandLine, GivenFlag } from "./command-line.ts";
import { UsageError } from "./failure.ts";
import type { FlagName } from "./flags.ts";

/** What is printed for each file. */
export type Report = "lines" | "count" | "matching-files" | "other-files" | "nothing";

/** Everything that a run of the command was asked for. */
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
  directories: "read" | "recurse" | "skip";
  followsLinks: boolean;
  /** By default they are read only where they are named. */
  devices: "named" | "read" | "skip";
  /** The value of an `exclude-from` is a file of globs. */
  fileRules: GivenFlag[];
  excludedDirectories: string[];
  binaryFiles: "binary" | "text" | "without-match";
  nullData: boolean;
  raw: boolean;
  encoding: string | undefined;
  entryStart: string | undefined;
  stripAnsi: boolean;

  report: Report;
  most: number;
  before: number;
  after: number;
  /** What comes between lines that are not neighbours, if anything does. */
  groupSeparator: string | undefined;
  onlyMatching: boolean;
  /** Undefined leaves it to the number of files. */
  fileNames: boolean | undefined;
  lineNumbers: boolean;
  byteOffsets: boolean;
  nullAfterName: boolean;
  initialTab: boolean;
  maxColumns: number;
  color: "auto" | "always" | "never";
  noMessages: boolean;
}

/** Checks the flags' values, and fills in the defaults. */
export function resolveCommand({ flags, operands }: CommandLine, env: NodeJS.ProcessEnv): Options {
  const all = (...names: FlagName[]): GivenFlag[] => flags.filter(({ name }) => names.includes(name));
  const last = (...names: FlagName[]): GivenFlag | undefined => all(...names).at(-1);
  const has = (...names: FlagName[]): boolean => last(...names) !== undefined;
  const values = (name: FlagName): string[] => all(name).map(({ value = "" }) => value);

  const patternOperands = has("regexp", "file") ? 0 : 1;
  if (operands.length < patternOperands) throw new UsageError("no pattern was given");
  const encoding = resolveEncoding("--encoding", last("encoding")?.value);
  const context = lengthOf("context length", last("context"), 0);
  const naming = last("with-filename", "no-filename");
  const color = last("color");
  const separator = last("group-separator", "no-group-separator") ?? { value: "--" };
  return {
    patternLists: [...values("regexp"), ...operands.slice(0, patternOperands)],
    patternFiles: values("file"),
    ...languageOf(all("basic-regexp", "extended-regexp", "fixed-strings", "perl-regexp"), last("dialect")?.value),
    ignoreCase: last("ignore-case", "no-ignore-case")?.name === "ignore-case",
    wholeWord: has("word-regexp"),
    wholeLine: has("line-regexp"),
    invert: has("invert-match"),
    charset: encoding === undefined ? charsetOf(env.LC_ALL || env.LC_CTYPE || env.LANG || "") : "unstated",

    paths: operands.slice(patternOperands),
    label: last("label")?.value ?? "(standard input)",
    directories: directoriesOf(last("directories", "recursive", "dereference-recursive")),
    followsLinks: has("dereference-recursive"),
    devices: has("devices") ? choice("--devices", last("devices")?.value, ["read", "skip"]) : "named",
    fileRules: all("include", "exclude", "exclude-from"),
    excludedDirectories: values("exclude-dir"),
    binaryFiles: binaryFilesOf(last("text", "I", "binary-files")),
    nullData: has("null-data"),
    raw: has("binary"),
    encoding,
    entryStart: last("entry-start")?.value,
    stripAnsi: has("strip-ansi"),

    report: has("quiet") ? "nothing" : reportOf(last("files-with-matches", "files-without-match"), has("count")),
    most: maxCount(last("max-count")?.value),
    before: lengthOf("context length", last("before-context"), context),
    after: lengthOf("context length", last("after-context"), context),
    groupSeparator: has("before-context", "after-context", "context") ? separator.value : undefined,
    onlyMatching: has("only-matching"),
    fileNames: naming && naming.name === "with-filename",
    lineNumbers: has("line-number"),
    byteOffsets: has("byte-offset"),
    nullAfterName: has("null"),
    initialTab: has("initial-tab"),
    maxColumns: lengthOf("number of columns", last("max-columns"), 0) || Infinity,
    color: color === undefined ? "never" : colorOf(color.value),
    noMessages: has("no-messages"),
  };
}

function languageOf(flags: GivenFlag[], named: string | undefined): Pick<Options, "syntax" | "dialect"> {
  const name = flags.at(0)?.name;
  if (flags.some((flag) => flag.name !== name))
    throw new UsageError("conflicting matchers: give one of -E, -F, -G and -P");
  const dialect = choice("--dialect", named, ["gnu", "posix", "hpux", "enhanced", "javascript", "perl"]);
  if (name === "perl-regexp") {
    if (named !== undefined && named !== "perl")
      throw new UsageError(`conflicting matchers: -P and --dialect=${named}`);
    return { syntax: "extended", dialect: "perl" };
  }
  if (name === "fixed-strings") return { syntax: "literal", dialect };
  const hasOneSyntax = dialect === "javascript" || dialect === "perl";
  return { syntax: name === "extended-regexp" || (name === undefined && hasOneSyntax) ? "extended" : "basic", dialect };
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

function directoriesOf(flag: GivenFlag | undefined): Options["directories"] {
  if (flag === undefined) return "read";
  const { value = "recurse" } = flag;
  const actions = ["read", "recurse", "skip"] as const;
  const meant = actions.filter((action) => action.startsWith(value));
  return choice("--directories", meant.length === 1 ? meant[0] : value, actions);
}

function colorOf(value: string | undefined): Options["color"] {
  const when = value?.toLowerCase();
  if (when === "yes" || when === "force") return "always";
  if (when === "no" || when === "none") return "never";
  return when === "tty" || when === "if-tty" ? "auto" : choice("--color", when, ["auto", "always", "never"]);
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

function lengthOf(what: string, flag: GivenFlag | undefined, fallback: number): number {
  if (flag?.value === undefined) return fallback;
  if (!isWhole(flag.value)) throw new UsageError(`invalid ${what} '${flag.value}'`);
  return Number(flag.value);
}

function isWhole(text: string): boolean {
  return text !== "" && [...text].every((char) => char >= "0" && char <= "9");
}
