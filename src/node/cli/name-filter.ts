// --include, --exclude, --exclude-from and --exclude-dir.

import { Glob } from "../../api/glob.ts";
import { type Path, pathOf } from "../files/names.ts";
import { readFileSync } from "./builtins.ts";
import { STDIN } from "./descriptors.ts";
import { reasonOf } from "./failure.ts";
import type { Options } from "./options.ts";

/** Says by their names which files and directories are searched. */
export class NameFilter {
  private readonly fileRules: { include: boolean; glob: Glob }[];
  private readonly excludedDirectories: Glob[];

  constructor({ fileRules, excludedDirectories }: Options) {
    this.fileRules = fileRules.flatMap(({ name, value = "" }) =>
      (name === "exclude-from" ? readGlobs(value) : [value]).map((glob) => ({
        include: name === "include",
        glob: new Glob(glob),
      })),
    );
    this.excludedDirectories = excludedDirectories.map((glob) => new Glob(withoutFinalSlashes(glob)));
  }

  /** The last rule that matches decides. If none does, the file is searched unless the first rule is an --include. */
  admitsFile(name: Path): boolean {
    const { fileRules } = this;
    return fileRules.findLast(({ glob }) => matchesTail(glob, name))?.include ?? fileRules.at(0)?.include !== true;
  }

  /** Whether no --exclude-dir matches. */
  admitsDirectory(name: Path): boolean {
    return !this.excludedDirectories.some((glob) => matchesTail(glob, name));
  }
}

function readGlobs(path: string): string[] {
  try {
    const lines = readFileSync(path === "-" ? STDIN : pathOf(path), "utf8")
      .replace("\ufeff", "")
      .split("\n");
    return lines.map((line) => line.trimEnd()).filter((line) => line !== "");
  } catch (error) {
    throw new Error(`${path}: ${reasonOf(error)}`);
  }
}

/** A root keeps its one slash. */
export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** An operand may be a path, and then whatever follows one of its slashes counts as its name too. */
function matchesTail(glob: Glob, name: Path): boolean {
  let start = 0;
  do {
    if (glob.test(typeof name === "string" ? name.slice(start) : name.subarray(start))) return true;
    start = name.indexOf("/", start) + 1;
  } while (start > 0);
  return false;
}
