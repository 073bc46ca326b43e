import type { Range, Row } from "../messages.ts";
import { clamp, element } from "./dom.ts";

/** A finger needs more room than a mouse. */
const ROW_HEIGHT = matchMedia("(pointer: coarse)").matches ? 30 : 22;
/** Browsers cap an element's height, Firefox near 17 million pixels. A longer list scrolls to scale. */
const MOST_HEIGHT = 8_000_000;
/** Rows fetched beyond each edge, so that most scrolling need not wait for the Worker. */
const SPARE_ROWS = 60;

export interface ListListener {
  onNeed(range: Range): void;
  /** Called once for each selection, when its row has come. */
  onSelect(row: Row): void;
  draw(row: Row): HTMLElement[];
}

/** A list of any length that holds only the rows in view. */
export class VirtualList {
  readonly #view: HTMLElement;
  readonly #listener: ListListener;
  readonly #screenful = element("div", "screenful");
  readonly #fullHeight = element("div", "", this.#screenful);
  #length = 0;
  /** The first row in view. The scroll bar follows it, since to scale the bar cannot name every row. */
  #top = 0;
  #scrollTop = 0;
  #selected = 0;
  #isSelectionNew = true;
  #from = 0;
  #rows: Row[] = [];
  #asked: Range = { from: 0, to: 0 };

  constructor(view: HTMLElement, listener: ListListener) {
    this.#view = view;
    this.#listener = listener;
    view.style.setProperty("--row-height", `${ROW_HEIGHT}px`);
    view.append(this.#fullHeight);
    view.addEventListener("scroll", () => this.#followScrollBar());
    view.addEventListener("wheel", (event) => this.#onWheel(event), { passive: false });
    view.addEventListener("keydown", (event) => this.#onKey(event));
    view.addEventListener("click", ({ target }) => {
      const position = (target as Element).closest(".row")?.ariaPosInSet;
      // Drawing the rows again would undo a selection of text.
      if (position && getSelection()?.isCollapsed) this.#select(Number(position) - 1);
    });
    new ResizeObserver(() => this.#scrollTo(this.#top)).observe(view, { box: "border-box" });
  }

  clear(): void {
    this.#length = 0;
    this.#selected = 0;
    this.#isSelectionNew = true;
    this.#rows = [];
    this.#asked = { from: 0, to: 0 };
    this.#scrollTo(0);
  }

  growTo(length: number): void {
    if (length === this.#length) return;
    const hasRoom = this.#length <= this.#top + this.#rowsInView;
    this.#length = length;
    if (hasRoom) this.#scrollTo(this.#top);
    else this.#placeScrollBar();
  }

  receive(from: number, rows: Row[]): void {
    this.#from = from;
    this.#rows = rows;
    this.#draw();
  }

  jumpTo(index: number): void {
    this.#top = index;
    this.#select(index);
  }

  get #rowsInView(): number {
    return Math.max(1, Math.floor(this.#view.clientHeight / ROW_HEIGHT));
  }

  get #lastTop(): number {
    return Math.max(0, this.#length - this.#rowsInView);
  }

  get #pixelsPerRow(): number {
    return Math.min(ROW_HEIGHT, MOST_HEIGHT / this.#lastTop);
  }

  #select(index: number): void {
    this.#selected = clamp(index, 0, this.#length - 1);
    this.#isSelectionNew = true;
    this.#scrollTo(Math.min(this.#selected, Math.max(this.#top, this.#selected - this.#rowsInView + 1)));
  }

  #scrollTo(top: number): void {
    this.#top = clamp(top, 0, this.#lastTop);
    this.#placeScrollBar();
    this.#draw();
  }

  #placeScrollBar(): void {
    const { clientHeight } = this.#view;
    this.#screenful.style.height = `${clientHeight}px`;
    this.#fullHeight.style.height = `${clientHeight + this.#lastTop * this.#pixelsPerRow}px`;
    this.#view.scrollTop = this.#top * this.#pixelsPerRow;
    this.#scrollTop = this.#view.scrollTop;
  }

  #followScrollBar(): void {
    if (this.#view.scrollTop === this.#scrollTop) return;
    this.#scrollTop = this.#view.scrollTop;
    this.#top = clamp(this.#scrollTop / this.#pixelsPerRow, 0, this.#lastTop);
    this.#draw();
  }

  /** To scale, the browser's own scrolling would skip rows. */
  #onWheel(event: WheelEvent): void {
    if (this.#pixelsPerRow === ROW_HEIGHT || event.ctrlKey) return;
    event.preventDefault();
    this.#scrollTo(this.#top + event.deltaY / ROW_HEIGHT);
  }

  #onKey(event: KeyboardEvent): void {
    const page = this.#rowsInView;
    const steps: Record<string, number | undefined> = {
      ArrowUp: -1,
      ArrowDown: 1,
      PageUp: -page,
      PageDown: page,
      Home: -this.#length,
      End: this.#length,
    };
    const step = steps[event.key];
    if (step === undefined) return;
    event.preventDefault();
    this.#select(this.#selected + step);
  }

  #draw(): void {
    const from = Math.round(this.#top);
    const to = Math.min(this.#length, from + this.#rowsInView + 1);
    if (from < this.#asked.from || to > this.#asked.to) {
      this.#asked = { from: Math.max(0, from - SPARE_ROWS), to: Math.min(this.#length, to + SPARE_ROWS) };
      if (to > from) this.#listener.onNeed(this.#asked);
    }
    this.#view.style.setProperty(
      "--digits",
      String(String(Math.max(0, ...this.#rows.map(({ number }) => number))).length),
    );
    this.#screenful.replaceChildren(...Array.from({ length: to - from }, (_, i) => this.#drawRow(from + i)));
    this.#view.setAttribute("aria-activedescendant", this.#length > 0 ? `row-${this.#selected}` : "");
    const selectedRow = this.#rows[this.#selected - this.#from];
    if (selectedRow === undefined || !this.#isSelectionNew) return;
    this.#isSelectionNew = false;
    this.#listener.onSelect(selectedRow);
  }

  #drawRow(index: number): HTMLElement {
    const row: Row | undefined = this.#rows[index - this.#from];
    const content = row === undefined ? [element("span", "number", "…")] : this.#listener.draw(row);
    return Object.assign(element("div", "row", ...content), {
      id: `row-${index}`,
      role: "option",
      ariaSelected: String(index === this.#selected),
      ariaPosInSet: String(index + 1),
      ariaSetSize: String(this.#length),
    });
  }
}
