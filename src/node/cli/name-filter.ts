// --include, --exclude and --exclude-dir.

import { Glob } from "../../api/glob.ts";
import type { Options } from "./options.ts";

export class NameFilter {
  private readonly fileRules: { include: boolean; glob: Glob }[];
  private readonly excludedDirectories: Glob[];

  constructor({ fileRules, excludedDirectories }: Options) {
    this.fileRules = fileRules.map(({ include, glob }) => ({ include, glob: new Glob(glob) }));
    this.excludedDirectories = excludedDirectories.map((glob) => new Glob(withoutFinalSlashes(glob)));
  }

  /** The last rule that matches decides. If none does, the file is searched unless the first rule is an --include. */
  admitsFile(name: Buffer): boolean {
    const { fileRules } = this;
    return fileRules.findLast(({ glob }) => matchesTail(glob, name))?.include ?? fileRules.at(0)?.include !== true;
  }

  admitsDirectory(name: Buffer): boolean {
    return !this.excludedDirectories.some((glob) => matchesTail(glob, name));
  }
}

export function withoutFinalSlashes(path: string): string {
  let end = path.length;
  while (end > 1 && path[end - 1] === "/") end--;
  return path.slice(0, end);
}

/** An operand may be a path, and then whatever follows one of its slashes counts as its name too. */
function matchesTail(glob: Glob, name: Buffer): boolean {
  let start = 0;
  do {
    if (glob.test(name.subarray(start))) return true;
    start = name.indexOf("/", start) + 1;
  } while (start > 0);
  return false;
}
