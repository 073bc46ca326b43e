import type { Distribution, Progress, Range, Row } from "../messages.ts";
import { ticks } from "./axis.ts";
import { byId, clamp, element } from "./dom.ts";
import { counted, duration, moment, period, size } from "./format.ts";

/** A press that moves less than this is a click. */
const PIXELS_TO_DRAG = 5;
const NOTHING: Distribution = { axis: "bytes", start: 0, step: 1, bars: [], zone: "UTC", untimed: 0 };

export interface ChartListener {
  onJump(index: number): void;
  onPeriod(period: Range | undefined): void;
}

/** When the results happened or, without timestamps, where they lie. A click jumps, and a drag chooses a period. */
export class Chart {
  readonly #view = byId("chart");
  readonly #listener: ChartListener;
  #distribution = NOTHING;
  #unit: Progress["unit"] = "line";
  /** The bar of the selected result, or the one that the keys have reached. */
  #current = -1;
  #selected: Row | undefined;
  #hovered = -1;
  #pressedAt: number | undefined;
  /** The bars at the two ends of a period that is being chosen. */
  #choosing: [number, number] | undefined;

  constructor(listener: ChartListener) {
    this.#listener = listener;
    this.#view.addEventListener("pointerdown", (event) => this.#onPress(event));
    this.#view.addEventListener("pointermove", (event) => this.#onMove(event));
    this.#view.addEventListener("pointerup", (event) => this.#onRelease(event));
    for (const type of ["pointerleave", "pointercancel", "blur"]) this.#view.addEventListener(type, () => this.#rest());
    this.#view.addEventListener("keydown", (event) => this.#onKey(event));
    new ResizeObserver(() => this.#draw()).observe(this.#view);
  }

  clear(): void {
    this.#distribution = NOTHING;
    this.#selected = undefined;
    this.#choosing = undefined;
    this.#draw();
  }

  show({ distribution, unit }: Progress): void {
    this.#distribution = distribution;
    this.#unit = unit;
    this.#draw();
  }

  markRow(row: Row | undefined): void {
    this.#selected = row;
    const { axis, start, step, bars } = this.#distribution;
    if (row === undefined) this.#current = -1;
    else if (axis === "time") this.#current = Math.floor((row.time - start) / step);
    else this.#current = bars.findLastIndex(({ count, first }) => count > 0 && first <= row.index);
    this.#drawState();
  }

  #draw(): void {
    const { bars } = this.#distribution;
    const tallest = Math.max(1, ...bars.map(({ count }) => count));
    const views = this.#view.children as HTMLCollectionOf<HTMLElement>;
    if (views.length !== bars.length) this.#view.replaceChildren(...bars.map(() => element("div", "")));
    bars.forEach(({ count }, i) => {
      // A single line stays visible beside a bar of millions.
      views[i].style.setProperty("--height", count === 0 ? "0" : `max(3px, ${(100 * count) / tallest}%)`);
      views[i].dataset.count = String(count);
    });
    byId("axis").replaceChildren(...ticks(this.#distribution, this.#view.clientWidth));
    byId("chart-title").textContent = this.#title();
    this.markRow(this.#selected);
  }

  #drawState(): void {
    const { bars } = this.#distribution;
    const [from, to] = this.#chosenBars();
    [...this.#view.children].forEach((bar, i) => {
      bar.classList.toggle("current", i === this.#current);
      bar.classList.toggle("chosen", i >= from && i < to);
    });
    // On the byte axis a peak may only show where the log was busy with other things.
    const peak = bars.reduce((best, { count }, i) => (count > (bars[best]?.count ?? 0) ? i : best), -1);
    const atRest = peak < 0 || !this.#hasTimes ? "" : `Peak: ${this.#describe(peak)}`;
    const reading = this.#choosing ? period(this.#chosenPeriod()) : this.#describe(this.#hovered) || atRest;
    byId("chart-reading").textContent = reading;
    this.#view.ariaValueMax = String(bars.length);
    this.#view.ariaValueNow = String(bars[this.#current] ? this.#current + 1 : 0);
    this.#view.ariaValueText = this.#choosing ? reading : this.#describe(this.#current) || "nothing";
  }

  #title(): string {
    const { axis, step, bars, zone, untimed } = this.#distribution;
    if (this.#distribution === NOTHING) return "";
    if (axis === "bytes") return "By position in bytes, not by time: no timestamps in a known form";
    const scale = bars.length > 0 ? ` in bars of ${duration(step)}` : "";
    const advice = this.#unit === "line" ? "; try Whole entries" : "";
    const lacking = untimed > 0 ? ` · ${counted(untimed, this.#unit)} with no time left out${advice}` : "";
    return `By time${zone === "UTC" ? "" : ` (${zone})`}${scale}${lacking}`;
  }

  #describe(bar: number): string {
    const { axis, start, step, bars } = this.#distribution;
    if (bars[bar] === undefined) return "";
    const at = start + bar * step;
    return `${counted(bars[bar].count, this.#unit)} at ${axis === "time" ? moment(at, step) : size(at)}`;
  }

  #chosenBars(): [number, number] {
    return this.#choosing ? [Math.min(...this.#choosing), Math.max(...this.#choosing) + 1] : [0, 0];
  }

  #chosenPeriod(): Range {
    const { start, step } = this.#distribution;
    const [from, to] = this.#chosenBars();
    return { from: start + from * step, to: start + to * step };
  }

  #barAt(x: number): number {
    const { left, width } = this.#view.getBoundingClientRect();
    const { length } = this.#distribution.bars;
    return clamp(Math.floor(((x - left) / width) * length), 0, length - 1);
  }

  get #hasTimes(): boolean {
    return this.#distribution.axis === "time" && this.#distribution.bars.length > 0;
  }

  #onPress(event: PointerEvent): void {
    if (event.button !== 0) return;
    this.#pressedAt = event.clientX;
    this.#view.setPointerCapture(event.pointerId);
  }

  #onMove({ clientX }: PointerEvent): void {
    this.#hovered = this.#barAt(clientX);
    const from = this.#pressedAt;
    if (from !== undefined && this.#hasTimes && (this.#choosing || Math.abs(clientX - from) >= PIXELS_TO_DRAG)) {
      this.#choosing = [this.#barAt(from), this.#hovered];
    }
    this.#drawState();
  }

  #onRelease(event: PointerEvent): void {
    if (this.#pressedAt === undefined) return;
    this.#onMove(event);
    const bar = this.#hovered;
    if (this.#choosing) this.#listener.onPeriod(this.#chosenPeriod());
    else this.#jump(this.#filledBars().sort((a, b) => Math.abs(a - bar) - Math.abs(b - bar))[0]);
    this.#rest();
  }

  #rest(): void {
    this.#pressedAt = undefined;
    this.#choosing = undefined;
    this.#hovered = -1;
    this.#drawState();
  }

  #filledBars(): number[] {
    return this.#distribution.bars.flatMap(({ count }, i) => (count > 0 ? i : []));
  }

  #jump(bar: number | undefined): void {
    if (bar === undefined) return;
    this.#current = bar;
    this.#hovered = bar;
    this.#listener.onJump(this.#distribution.bars[bar].first);
  }

  #onKey(event: KeyboardEvent): void {
    const { key, shiftKey } = event;
    const last = this.#distribution.bars.length - 1;
    const current = clamp(this.#current || 0, 0, last);
    const filled = this.#filledBars();
    const [anchor, end] = this.#choosing ?? [current, current];
    // Where the key leads alone, and where with Shift.
    const moves: Record<string, [number | undefined, number] | undefined> = {
      ArrowLeft: [filled.findLast((bar) => bar < current), end - 1],
      ArrowRight: [filled.find((bar) => bar > current), end + 1],
      Home: [filled[0], 0],
      End: [filled.at(-1), last],
    };
    const move = moves[key];
    if (move && shiftKey && this.#hasTimes) {
      this.#choosing = [anchor, clamp(move[1], 0, last)];
    } else if (move) {
      this.#choosing = undefined;
      this.#jump(move[0]);
    } else if (key === "Enter" && this.#hasTimes) {
      this.#choosing = [anchor, end];
      this.#listener.onPeriod(this.#chosenPeriod());
      this.#choosing = undefined;
    } else if (key === "Escape") {
      if (!this.#choosing) this.#listener.onPeriod(undefined);
      this.#choosing = undefined;
    } else {
      return;
    }
    event.preventDefault();
    this.#drawState();
  }
}
