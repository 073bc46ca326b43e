// Splits the arguments into flags and operands, as getopt does.

import { type ParseArgsConfig, parseArgs } from "node:util";
import { UsageError } from "./failure.ts";
import { FLAGS, type Flag, type FlagName } from "./flags.ts";

export interface GivenFlag {
  name: FlagName;
  value: string | undefined;
}

export interface CommandLine {
  /** In the order given, which decides between those that disagree. */
  flags: GivenFlag[];
  operands: string[];
}

export function splitCommandLine(args: string[]): CommandLine {
  const options: NonNullable<ParseArgsConfig["options"]> = {};
  for (const [name, flag] of Object.entries<Flag>(FLAGS)) {
    options[name] = { type: needsValue(flag) ? "string" : "boolean", ...(flag.short && { short: flag.short }) };
  }
  // Strict parsing would refuse `-e -x`, `--color=always` and `-3`.
  const { tokens, positionals } = parseArgs({ args, options, strict: false, tokens: true });
  const flags: GivenFlag[] = [];
  let digitsAt = -1;
  for (const token of tokens) {
    if (token.kind !== "option") continue;
    const isDigit = token.rawName.length === 2 && token.name >= "0" && token.name <= "9";
    if (!isDigit) flags.push(checked(token.name, token.rawName, token.value));
    else if (digitsAt === token.index) flags[flags.length - 1].value += token.name;
    else flags.push({ name: "context", value: token.name });
    digitsAt = isDigit ? token.index : -1;
  }
  return { flags, operands: positionals };
}

function needsValue({ value }: Flag): boolean {
  return value !== undefined && !value.startsWith("[");
}

function checked(name: string, typed: string, value: string | undefined): GivenFlag {
  if (!Object.hasOwn(FLAGS, name) || (name.length === 1 && typed !== `-${name}`)) {
    const advice = typed === "-P" || name === "perl-regexp" ? "; for \\d and (?:x), use -E --dialect=enhanced" : "";
    throw new UsageError(`unknown option '${typed}'${advice}`);
  }
  const flag: Flag = FLAGS[name as FlagName];
  if (value === undefined && needsValue(flag)) throw new UsageError(`option '${typed}' requires an argument`);
  if (value !== undefined && flag.value === undefined) throw new UsageError(`option '${typed}' takes no argument`);
  return { name: name as FlagName, value };
}
