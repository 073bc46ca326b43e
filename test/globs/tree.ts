import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";

/** Makes a temporary tree from `file`, `directory/` and `link -> target`. Call it while tests are being collected. */
export function makeTree(entries: Iterable<string>) {
  const root = mkdtempSync(join(tmpdir(), "leftmost-"));
  afterAll(() => rmSync(root, { recursive: true }));
  for (const entry of entries) {
    const [name, target] = entry.split(" -> ");
    const path = join(root, name);
    mkdirSync(name.endsWith("/") ? path : dirname(path), { recursive: true });
    if (target) symlinkSync(target, path);
    else if (!name.endsWith("/")) writeFileSync(path, "");
  }
  return root;
}
