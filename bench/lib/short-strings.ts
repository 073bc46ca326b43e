// Everyday patterns on single lines and fields of logs.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { generatedLog, type Listed, workloadOn } from "./generated.ts";
import { bytesOf, type Model, splitLines, type Workload } from "./workload.ts";

const OPERATIONS: Record<string, Model> = {
  test: "test-each",
  exec: "exec-each",
  count: "count-each",
  matchAll: "groups-each",
};

/** Each means the same, with the same groups, in the "enhanced" and "javascript" dialects. */
const PATTERNS: (Omit<Listed, "group" | "model" | "pattern"> & { pattern: RegExp })[] = [
  { name: "literal", pattern: /(Failed password)/ },
  { name: "levels", pattern: /\b(ERROR|WARN|FATAL)\b/ },
  { name: "trouble", pattern: /(timed? ?out|refused|denied|exception)/i },
  { name: "date", pattern: /^(\d{4})-(\d\d)-(\d\d)/ },
  { name: "time", pattern: /(\d\d):(\d\d):(\d\d)/ },
  { name: "address", pattern: /(\d{1,3}\.\d{1,3}\.\d{1,3}\.\d{1,3})/ },
  { name: "key-value", pattern: /(\w+)=([^ ,;]+)/ },
  { name: "bracketed", pattern: /\[([^[\]]+)\]/ },
  { name: "integer", items: "words", pattern: /^(-?\d+)$/ },
  { name: "identifier", items: "words", pattern: /^([A-Za-z_]\w*)$/ },
  { name: "email", items: "words", pattern: /^([A-Za-z0-9._+-]+)@([A-Za-z0-9.-]+)$/ },
  { name: "extension", items: "words", pattern: /\.(log|jar|exe|dll|com)$/i },
];

/** About `count` lines, taken evenly from the logs in `folder`'s data/, or generated. */
export function logSample(folder: string | undefined, count: number): string {
  if (folder === undefined) return generatedLog(count);
  const data = join(folder, "data");
  const logs = readdirSync(data).flatMap((file) => (file.endsWith(".log") ? [join(data, file)] : []));
  const lines = splitLines(bytesOf(logs).toString());
  const stride = Math.ceil(lines.length / count);
  return lines.filter((_, i) => i % stride === 0).join("\n");
}

export function shortWorkloads(text: string, dialect: Workload["dialect"]): Workload[] {
  return Object.entries(OPERATIONS).flatMap(([group, model]) =>
    PATTERNS.map(({ name, items, pattern: { source, ignoreCase } }) => {
      // A bracket expression of POSIX has no escapes, and lists "]" first.
      const pattern = dialect === "enhanced" ? source.replace("[^[\\]]", "[^][]") : source;
      return workloadOn(text, {
        name: `${group} ${name}`,
        group,
        model,
        items,
        pattern,
        js: source,
        dialect,
        ignoreCase,
      });
    }),
  );
}
