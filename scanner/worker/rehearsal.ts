import type { Query } from "../messages.ts";
import { listMembers } from "./archives/members.ts";
import { Library } from "./library.ts";
import { Patterns } from "./patterns.ts";
import { Search } from "./search.ts";

const LINES = `${"2026-01-01T00:00:00.000Z INFO a line of the usual length, with nothing to report\n".repeat(19)}WARN\n`;
const COPIES = 1000;

/**
 * Searches a made-up log while the user is still choosing a real one. The browser compiles code only as it runs, and
 * would otherwise do so during the first search.
 */
export async function rehearse(query: Query): Promise<void> {
  const plain: Query = { ...query, pattern: "WARN|ERROR", filters: [], syntax: "enhanced", invert: false };
  const listing = await listMembers([{ file: new File([LINES.repeat(COPIES)], ""), path: "" }], () => {});
  const library = await Library.open(listing, undefined, () => {});
  const search = new Search(library, new Map(), new Patterns(plain, []), plain, () => {});
  await search.run();
  search.sendRows({ from: 0, to: 100 });
}
