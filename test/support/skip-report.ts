// Ends a run with what was skipped, and how to get it.

import type { Reporter, TestModule, TestSuite, Vitest } from "vitest/node";

const SHARED = "CONTRIBUTING.md names the sources.";

/** The first whose pattern matches a skip's file, name and note tells what it needs. */
const NEEDS: [pattern: RegExp, missing: string, cure: string][] = [
  [/^test\/conformance/, "../shared/conformance, the public conformance cases", SHARED],
  [/^test\/rule-sets.*real rule sets$/, "../shared/rules, the real rule sets", SHARED],
  [/shared\/bench/, "../shared/bench, the real logs", SHARED],
  [/^test\/rule-sets/, "GNU grep or PCRE2", "Install Debian's grep and libpcre2-32-0."],
  [/ in perl /, "PCRE2", "Install Debian's libpcre2-32-0 or Homebrew's pcre2, or name the library in PCRE2_LIBRARY."],
  [/has no -P/, "a grep with -P", "Install Debian's grep."],
  [/GNU grep|C\.UTF-8 locale/, "GNU grep 3.5 or later, and the locale C.UTF-8", "Put it first on PATH, as grep."],
  [/bash 5\.2/, "bash 5.2 or later, and the locale C.UTF-8", "Put it first on PATH."],
  [/ xz\b/, "xz", "Install Debian's xz-utils."],
  [/ bzip2\b/, "bzip2", "Install Debian's bzip2."],
  [/ zstd\b/, "zstd", "Install Debian's zstd."],
  [/Emoji 17/, "a Node with Unicode 17.0", "Use one whose process.versions.unicode is 17.0."],
  [/permissions do not bind/, "a user whom permissions bind", "Run them as a user other than root."],
  [/Linux|\/dev\/full|env has no -S|names that are not UTF-8/, "Linux", "Run them there."],
];

interface Skip {
  file: string;
  name: string;
  note?: string;
  count: number;
}

function* skipsIn(parent: TestModule | TestSuite, file: string): Iterable<Skip> {
  for (const child of parent.children) {
    const name = child.fullName;
    if (child.type === "test") {
      const result = child.result();
      if (result.state === "skipped") yield { file, name, note: result.note, count: 1 };
    } else if (child.options.mode === "skip") {
      // A group whose data is missing holds no test, so it counts as one.
      yield { file, name, count: Math.max(1, [...child.children.allTests()].length) };
    } else yield* skipsIn(child, file);
  }
}

function reasonFor({ file, name, note }: Skip): string {
  const description = [file, name, note].join(" ").trim();
  const need = NEEDS.find(([pattern]) => pattern.test(description));
  return need ? `for want of ${need[1]}. ${need[2]}` : `in "${name}"${note ? `: ${note}` : ""}`;
}

export class SkipReport implements Reporter {
  private vitest!: Vitest;

  onInit(vitest: Vitest) {
    this.vitest = vitest;
  }

  onTestRunEnd(modules: readonly TestModule[]) {
    // Tests that a filter leaves out count as skipped too.
    if (this.vitest.config.testNamePattern) return;
    const byReason = new Map<string, Skip[]>();
    for (const module of modules) {
      for (const skip of skipsIn(module, module.relativeModuleId)) {
        byReason.set(reasonFor(skip), [...(byReason.get(reasonFor(skip)) ?? []), skip]);
      }
    }
    const lines = Array.from(byReason, ([reason, skips]) => {
      const count = skips.reduce((sum, skip) => sum + skip.count, 0);
      return `  ${count} ${reason}\n    in ${[...new Set(skips.map(({ file }) => file))].join(", ")}`;
    });
    this.vitest.logger.log(lines.length > 0 ? `Skipped:\n${lines.join("\n")}` : "Nothing was skipped.");
    this.vitest.logger.log("The fuzzer (npm run fuzz) and the other runtimes (npm run test:runtimes) run apart.");
  }
}
