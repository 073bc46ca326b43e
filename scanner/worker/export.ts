// The results as a file.

import { Regex } from "leftmost";
import type { Groups } from "./groups.ts";
import type { Result } from "./results/finder.ts";

/** The browser may keep a Blob on disk, so the text is handed over in parts of about this many characters. */
const PART_SIZE = 1024 * 1024;

export interface Exporter {
  add(result: Result): void;
  finish(): Blob;
}

class BlobWriter {
  readonly #parts: Blob[] = [];
  #text = "";

  write(text: string): void {
    this.#text += text;
    if (this.#text.length < PART_SIZE) return;
    this.#parts.push(new Blob([this.#text]));
    this.#text = "";
  }

  finish(type: string, header = ""): Blob {
    return new Blob([header, ...this.#parts, this.#text], { type });
  }
}

/** As grep prints them: with several files, each result comes after its file's name. */
export function textExporter(isNamed: boolean): Exporter {
  const writer = new BlobWriter();
  return {
    add: ({ source, text }) => writer.write(isNamed ? `${source.name}:${text}\n` : `${text}\n`),
    finish: () => writer.finish("text/plain"),
  };
}

/** A row for each match, and a column for each group. */
export function csvExporter(groups: Groups): Exporter {
  const writer = new BlobWriter();
  const cell = cellWriter();
  return {
    add({ source, number, text }) {
      const place = `${cell(source.name)},${number}`;
      for (const match of groups.matchesIn(text)) {
        writer.write(`${place},${groups.numbers.map((group) => cell(match[group] ?? "")).join(",")}\r\n`);
      }
    },
    finish() {
      const names = ["file", "line", ...groups.numbers.map((group) => groups.nameOf(group))];
      // Without a byte-order mark, Excel does not read UTF-8.
      return writer.finish("text/csv", `\ufeff${names.map(cell).join(",")}\r\n`);
    },
  };
}

/** What a spreadsheet would not leave as it is. */
const NOT_LEFT_ALONE = [
  String.raw`\s*[-+=@＝＋－＠].*|[\t\r\n].*`, // A formula.
  String.raw`0\d+|\d{12,}|\d+\.\d{6,}|\d*\.?\d+[eE][-+]?\d+`, // A number that would lose digits or change its form.
  String.raw`\d+(?:[-/:]\d+){1,2}(?:[ T]\d+:[\d:.]+)?|\d\d?[-/ ]?[A-Za-z]{3}|[A-Za-z]{3}[-/ ]\d\d?`, // A date or a time.
];

/** An apostrophe before a cell marks it as text. */
export function cellWriter(): (value: string) => string {
  const atRisk = new Regex(`^(?:${NOT_LEFT_ALONE.join("|")})$`, { dialect: "enhanced" });
  return (value) => `"${atRisk.test(value) ? "'" : ""}${value.replaceAll('"', '""')}"`;
}
