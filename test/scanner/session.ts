// The Worker's side of the page, without a browser.

import { fromFragment } from "../../scanner/page/link.ts";
import { ARCHIVE_LIMITS, listMembers } from "../../scanner/worker/archives/members.ts";
import { Library } from "../../scanner/worker/library.ts";
import { Patterns } from "../../scanner/worker/patterns.ts";
import { Search } from "../../scanner/worker/search.ts";

const SAVED_AT = Date.parse("2026-06-01T00:00:00Z");

export async function open(files, limits = {}) {
  const opened = Object.entries(files).map(([path, content]) => ({
    path,
    file: new File([content], path, { lastModified: SAVED_AT }),
  }));
  return Library.open(await listMembers(opened, () => {}, { ...ARCHIVE_LIMITS, ...limits }), undefined, () => {});
}

/** Runs a search to its end. `choices` are by the logs' names. */
export async function search(library, asked = {}, choices = {}) {
  const { logs, omissions } = library.contents;
  const query = { ...fromFragment(""), ...asked };
  const reports = [];
  let onRows: (rows) => void;
  const byKey = new Map(logs.map(({ key, name }) => [key, choices[name] ?? {}]));
  const running = new Search(library, byKey, new Patterns(query, []), query, (report) => {
    reports.push(report);
    if (report.kind === "rows") onRows(report.rows);
  });
  await running.run();
  const { progress } = reports.findLast(({ kind }) => kind === "progress");
  const notes = [...omissions, ...reports.filter(({ kind }) => kind === "note")];
  return {
    progress,
    notes: notes.map(({ name, message }) => `${name}: ${message}`),
    saved: async () => (await running.export("text")).text(),
    /** As `grep -n` prints them. */
    async rows(from = 0, to = progress.count) {
      const rows = await new Promise((resolve) => {
        onRows = resolve;
        running.sendRows({ from, to });
      });
      return rows.map(
        ({ file, number, pieces }) => `${logs[file].name}:${number}:${pieces.map(({ text }) => text).join("")}`,
      );
    },
  };
}
