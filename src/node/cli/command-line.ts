// Splits the arguments into flags and operands, as getopt_long does. Node's parseArgs knows no shortened names.

import { UsageError } from "./failure.ts";
import { FLAGS, type Flag, type FlagName } from "./flags.ts";

/** A flag that was met, and its value if it has one. */
export interface GivenFlag {
  name: FlagName;
  value: string | undefined;
}

/** The flags and the operands, each in the order given. */
export interface CommandLine {
  /** In the order given, which decides between those that disagree. */
  flags: GivenFlag[];
  operands: string[];
}

type Entry = [name: string, flag: Flag];

const ENTRIES: Entry[] = Object.entries<Flag>(FLAGS);

/** Throws a `UsageError` for a flag that is unknown, ambiguous or lacks its value. */
export function splitCommandLine(args: string[]): CommandLine {
  const flags: GivenFlag[] = [];
  const operands: string[] = [];
  const rest = args.values();
  for (const arg of rest) {
    if (arg === "--") for (const operand of rest) operands.push(operand);
    else if (arg.startsWith("--")) flags.push(longFlag(arg, rest));
    else if (arg.startsWith("-") && arg !== "-") flags.push(...shortFlags(arg, rest));
    else operands.push(arg);
  }
  return { flags, operands };
}

function longFlag(arg: string, rest: Iterator<string>): GivenFlag {
  const equals = arg.indexOf("=");
  const entry = entryNamed(arg.slice(2, equals < 0 ? undefined : equals));
  const typed = `--${entry[0]}`;
  if (equals < 0) return given(entry, needsValue(entry) ? nextValue(typed, rest) : undefined);
  if (entry[1].value === undefined) throw new UsageError(`option '${typed}' takes no argument`);
  return given(entry, arg.slice(equals + 1));
}

/** Any start of a name will do that no other flag shares. */
function entryNamed(start: string): Entry {
  const all = ENTRIES.filter(([name]) => name.length > 1 && name.startsWith(start));
  const exact = all.find(([name]) => name === start);
  if (exact !== undefined) return exact;
  if (all.length === 0) throw new UsageError(`unknown option '--${start}'`);
  const meant = all.every(([, flag]) => flag.isOurs) ? all : all.filter(([, flag]) => !flag.isOurs);
  if (new Set(meant.map(([name, flag]) => flag.sameAs ?? name)).size === 1) return meant[0];
  throw new UsageError(
    `option '--${start}' is ambiguous; possibilities: ${meant.map(([name]) => `'--${name}'`).join(" ")}`,
  );
}

function* shortFlags(arg: string, rest: Iterator<string>): Iterable<GivenFlag> {
  const chars = [...arg];
  for (let at = 1; at < chars.length; ) {
    const start = at;
    while (chars[at] >= "0" && chars[at] <= "9") at++;
    if (at > start) {
      yield { name: "context", value: chars.slice(start, at).join("") };
      continue;
    }
    const char = chars[at++];
    const entry = ENTRIES.find(([, flag]) => flag.short === char);
    if (entry === undefined) throw new UsageError(`unknown option '-${char}'`);
    yield given(entry, needsValue(entry) ? chars.splice(at).join("") || nextValue(`-${char}`, rest) : undefined);
  }
}

function needsValue([, { value }]: Entry): boolean {
  return value !== undefined && !value.startsWith("[");
}

function nextValue(typed: string, rest: Iterator<string>): string {
  const { done, value } = rest.next();
  if (done) throw new UsageError(`option '${typed}' requires an argument`);
  return value;
}

function given([name, flag]: Entry, value: string | undefined): GivenFlag {
  return { name: (flag.sameAs ?? name) as FlagName, value };
}
