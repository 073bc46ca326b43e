import type { ContextLine, Field, Range, Row } from "../messages.ts";
import { byId, element, marked } from "./dom.ts";
import { whole } from "./format.ts";

/** Lines on each side of the selection at first, and how many more each press of a button brings. */
const LINES_AROUND = 40;
const MORE_LINES = 100;
const MOST_LINES = 1000;

/** The selected result among the lines around it, whatever the filters say of them. It also goes to any line. */
export class ContextPane {
  readonly #view = byId("context-view");
  readonly #lines = byId("context-lines");
  readonly #fileChoice = byId<HTMLSelectElement>("context-file");
  readonly #lineField = byId<HTMLInputElement>("line");
  readonly #onNeed: (file: number, numbers: Range, selected: number) => void;
  #file = 0;
  #numbers: Range = { from: 1, to: 1 };
  #selected: Range = { from: 0, to: 0 };
  /** The line to bring into view when the lines come. Without one, the view stays on the lines that it shows. */
  #focus: number | undefined;

  constructor(onNeed: (file: number, numbers: Range, selected: number) => void) {
    this.#onNeed = onNeed;
    byId("go-to").addEventListener("submit", (event) => {
      event.preventDefault();
      const number = this.#lineField.valueAsNumber;
      if (Number.isSafeInteger(number))
        this.#goTo(this.#fileChoice.selectedIndex, { from: number, to: number + 1 }, number, []);
    });
    byId("earlier").addEventListener("click", () => {
      const from = Math.max(1, this.#numbers.from - MORE_LINES);
      this.#request({ from, to: Math.min(this.#numbers.to, from + MOST_LINES) });
    });
    byId("later").addEventListener("click", () => {
      const to = this.#numbers.to + MORE_LINES;
      this.#request({ from: Math.max(this.#numbers.from, to - MOST_LINES), to });
    });
  }

  setFiles(names: string[]): void {
    this.#fileChoice.replaceChildren(...names.map((name) => element("option", "", name)));
    this.#fileChoice.hidden = names.length < 2;
  }

  clear(): void {
    this.#numbers = { from: 1, to: 1 };
    this.#view.ariaBusy = "false";
    byId("captures").replaceChildren();
    this.#draw([]);
  }

  showRow({ file, number, lineCount, matchNumber, captures }: Row): void {
    this.#goTo(file, { from: number, to: number + lineCount }, matchNumber, captures);
  }

  receive(file: number, numbers: Range, lines: ContextLine[]): void {
    if (file !== this.#file || numbers.from !== this.#numbers.from || numbers.to !== this.#numbers.to) return;
    this.#view.ariaBusy = "false";
    const focus = this.#focus;
    const anchor = [...this.#lines.children].find((line) => this.#topOf(line) >= 0);
    const anchorTop = anchor && this.#topOf(anchor);
    this.#draw(lines);
    this.#focus = undefined;
    if (focus !== undefined) this.#bringIntoView(focus);
    else if (anchor) this.#view.scrollTop += this.#topOf(byId(anchor.id) ?? this.#lines) - (anchorTop ?? 0);
  }

  #goTo(file: number, selected: Range, focus: number, captures: Row["captures"]): void {
    this.#file = file;
    this.#fileChoice.selectedIndex = file;
    this.#selected = selected;
    this.#focus = focus;
    const title = element("li", "title", `Line ${whole(selected.from)}`);
    const groups = captures.map(({ name, ...piece }) => element("li", "", `${name} `, marked(piece)));
    byId("captures").replaceChildren(title, ...groups);
    const reach = MOST_LINES / 2 - LINES_AROUND;
    this.#request({
      from: Math.max(1, Math.max(selected.from, focus - reach) - LINES_AROUND),
      to: Math.min(selected.to, focus + reach) + LINES_AROUND,
    });
  }

  #request(numbers: Range): void {
    this.#numbers = numbers;
    this.#view.ariaBusy = "true";
    this.#onNeed(this.#file, numbers, this.#selected.from);
  }

  #draw(lines: ContextLine[]): void {
    const last = lines.at(-1)?.number ?? 0;
    const drawn = lines.flatMap(({ number, pieces, fields }) => {
      const isSelected = number >= this.#selected.from && number < this.#selected.to;
      const parts = [element("span", "number", String(number)), element("span", "text", ...pieces.map(marked))];
      const line = element("div", isSelected ? "line selected" : "line", ...parts);
      line.id = `line-${number}`;
      return fields.length > 0 ? [line, fieldList(fields)] : line;
    });
    this.#lines.replaceChildren(...drawn);
    this.#lines.style.setProperty("--digits", String(String(last).length));
    byId("earlier").hidden = lines.length === 0 || this.#numbers.from === 1;
    byId("later").hidden = lines.length === 0 || last < this.#numbers.to - 1;
  }

  /** Centres the selection if it fits, and in any case shows the first match on line `focus`. */
  #bringIntoView(focus: number): void {
    const line = document.getElementById(`line-${focus}`);
    const height = this.#view.clientHeight;
    if (line === null) {
      byId("captures").replaceChildren(element("li", "error", `There is no line ${whole(focus)} to show.`));
      this.#view.scrollTop = this.#view.scrollHeight;
      return;
    }
    const selected = this.#lines.querySelectorAll(".selected, #fields");
    const top = this.#topOf(selected[0]);
    const length =
      selected[selected.length - 1].getBoundingClientRect().bottom - selected[0].getBoundingClientRect().top;
    this.#view.scrollTop += top - Math.max(height / 8, (height - length) / 2);
    const matchTop = this.#topOf(line.querySelector("mark") ?? line);
    if (matchTop > 0.8 * height) this.#view.scrollTop += matchTop - height / 2;
  }

  #topOf(part: Element): number {
    return part.getBoundingClientRect().top - this.#view.getBoundingClientRect().top;
  }
}

function fieldList(fields: Field[]): HTMLElement {
  const parts = fields.map(({ name, pieces }) => {
    const className = pieces.some(({ text }) => text.includes("\n")) ? "tall" : "";
    return element("div", className, element("dt", "", name), element("dd", "", ...pieces.map(marked)));
  });
  return Object.assign(element("dl", "", ...parts), { id: "fields" });
}
