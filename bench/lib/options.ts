// The flags that the benchmark scripts share.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type ParseArgsConfig, parseArgs } from "node:util";
import { generatedWorkloads } from "./generated.ts";
import { ROOT } from "./process.ts";
import { readWorkloads, type Workload } from "./workload.ts";

export type Flags = NonNullable<ParseArgsConfig["options"]>;

export const SHARED_FLAGS = {
  only: { type: "string" },
  engines: { type: "string" },
  time: { type: "string", default: "300" },
  markdown: { type: "boolean", default: false },
  json: { type: "boolean", default: false },
} as const satisfies Flags;

export function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

export function readFlags<T extends Flags>(
  usage: string,
  options: T,
): ReturnType<typeof parseArgs<{ options: T; allowPositionals: true }>> {
  if (process.argv.includes("--help")) {
    console.log(usage);
    process.exit(0);
  }
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    fail(`${(error as Error).message}\n\n${usage}`);
  }
}

export function positiveNumber(flag: string, text: string): number {
  return Number(text) > 0 ? Number(text) : fail(`${flag} must be a positive number, not "${text}"`);
}

/** The items that a comma-separated `list` names, or all without a list. A word that is no name picks those that hold it. */
export function pick<T>(items: readonly T[], list: string | undefined, namesOf: (item: T) => string[]): T[] {
  if (list === undefined) return [...items];
  const known = [...new Set(items.flatMap(namesOf))];
  const wanted = list.split(",").flatMap((word) => {
    const names = known.includes(word) ? [word] : known.filter((name) => word !== "" && name.includes(word));
    return names.length > 0 ? names : fail(`"${word}" is not one of ${known.join(", ")}`);
  });
  return items.filter((item) => namesOf(item).some((name) => wanted.includes(name)));
}

/** npm runs a script in the package's folder, but a path means what it meant where it was typed. */
export function typedPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? "", path);
}

/** The folder as typed, or else the one of that name among the shared data beside the checkout, if it is there. */
export function folderOrShared(typed: string | undefined, name: string): string | undefined {
  const folder = typed === undefined ? resolve(ROOT, "..", "shared", name) : typedPath(typed);
  if (existsSync(folder)) return folder;
  return typed === undefined ? undefined : fail(`No such folder: ${typed}`);
}

export function workloadsIn(folder: string | undefined, list?: string): Workload[] {
  if (folder === undefined) return list ? fail("--workloads needs the FOLDER that holds data/") : generatedWorkloads();
  try {
    return readWorkloads(typedPath(folder), list && typedPath(list));
  } catch (error) {
    fail(`Cannot read the workloads: ${(error as Error).message}`);
  }
}
