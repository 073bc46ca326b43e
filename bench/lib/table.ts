import { cpus } from "node:os";

/** Prints each row as it is measured, in aligned columns or as Markdown. */
export class Table {
  readonly #widths: number[];
  readonly #markdown: boolean;

  /** `labels` are the rows' first cells, which set that column's width. */
  constructor(header: string[], labels: string[], markdown = false) {
    this.#markdown = markdown;
    this.#widths = header.map((title) => Math.max(title.length, 8));
    this.#widths[0] = Math.max(...[header[0], ...labels].map((label) => label.length));
    console.log();
    this.row(header);
    if (markdown) this.row(header.map((_, column) => (column === 0 ? "---" : "--:")));
  }

  row(cells: string[]): void {
    if (this.#markdown) {
      console.log(`| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`);
      return;
    }
    const padded = cells.map((cell, i) => (i === 0 ? cell.padEnd(this.#widths[0]) : cell.padStart(this.#widths[i])));
    console.log(padded.join("  "));
  }
}

const THREE_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 3 });

export function figure(value: number | undefined): string {
  return value === undefined ? "" : THREE_DIGITS.format(value);
}

export function duration(ms: number | undefined): string {
  if (ms === undefined) return "";
  if (ms >= 1000) return `${figure(ms / 1000)} s`;
  if (ms >= 1) return `${figure(ms)} ms`;
  return ms >= 1e-3 ? `${figure(ms * 1e3)} µs` : `${figure(ms * 1e6)} ns`;
}

export function times(ratio: number | undefined): string {
  return ratio === undefined ? "" : `${ratio >= 0.01 && ratio < 100 ? ratio.toFixed(2) : figure(ratio)}×`;
}

export function machine(): string {
  return `Node ${process.versions.node} on ${cpus().length} cores of ${cpus()[0].model.trim()}`;
}
