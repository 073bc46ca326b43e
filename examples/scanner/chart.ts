import { element } from "./dom.ts";
import { lineCount, size } from "./format.ts";
import type { Progress } from "./messages.ts";

const TICKS = [0, 0.25, 0.5, 0.75, 1];

/** A bar for each equal part of the file. Choosing one jumps to its first matching line. */
export class Chart {
  readonly #view: HTMLElement;
  readonly #axis: HTMLElement;
  readonly #onJump: (index: number) => void;
  #bars: HTMLElement[] = [];
  #bins: number[] = [];
  #line = 0;
  #current = -1;

  constructor(view: HTMLElement, axis: HTMLElement, onJump: (index: number) => void) {
    this.#view = view;
    this.#axis = axis;
    this.#onJump = onJump;
    view.addEventListener("click", ({ target }) => {
      const clicked = this.#bars.indexOf(target as HTMLElement);
      const [nearest] = this.#filledBins().sort((a, b) => Math.abs(a - clicked) - Math.abs(b - clicked));
      this.#jump(nearest);
    });
    view.addEventListener("keydown", (event) => this.#onKey(event));
  }

  draw({ bins, bytesRead, size: total }: Progress): void {
    this.#bins = bins;
    if (this.#bars.length === 0) {
      this.#bars = bins.map(() => element("div", ""));
      this.#view.append(...this.#bars);
    }
    const tallest = Math.max(...bins);
    this.#bars.forEach((bar, i) => {
      const offset = (i / bins.length) * total;
      // A single line stays visible beside a bar of millions.
      bar.style.setProperty("--height", bins[i] === 0 ? "0" : `max(3px, ${(100 * bins[i]) / tallest}%)`);
      bar.classList.toggle("unread", offset > bytesRead);
      bar.title = `${lineCount(bins[i])} at ${size(offset)}`;
    });
    this.#axis.replaceChildren(...TICKS.map((share) => element("span", "", share === 0 ? "0" : size(share * total))));
    this.markLine(this.#line);
  }

  /** Marks the bar that holds the matching line with that index. */
  markLine(index: number): void {
    this.#line = index;
    this.#bars[this.#current]?.classList.remove("current");
    let passed = 0;
    this.#current = this.#bins.findIndex((count) => {
      passed += count;
      return passed > index;
    });
    const bar: HTMLElement | undefined = this.#bars[this.#current];
    bar?.classList.add("current");
    this.#view.ariaValueNow = String(bar ? Math.round((100 * this.#current) / this.#bins.length) : 0);
    this.#view.ariaValueText = bar?.title ?? "no lines";
  }

  #filledBins(): number[] {
    return this.#bins.flatMap((count, bin) => (count > 0 ? [bin] : []));
  }

  #jump(bin: number | undefined): void {
    if (bin !== undefined) this.#onJump(this.#bins.slice(0, bin).reduce((sum, count) => sum + count, 0));
  }

  #onKey(event: KeyboardEvent): void {
    const filled = this.#filledBins();
    const targets: Record<string, number | undefined> = {
      ArrowLeft: filled.findLast((bin) => bin < this.#current),
      ArrowRight: filled.find((bin) => bin > this.#current),
      Home: filled[0],
      End: filled.at(-1),
    };
    if (!(event.key in targets)) return;
    event.preventDefault();
    this.#jump(targets[event.key]);
  }
}
