import type { Range } from "../messages.ts";
import type { Visit } from "./log.ts";

export const MOST_ITEMS = 50_000;
const MOST_CHARACTERS = 16_000_000;
/** Reading again starts this share of a stretch further up, to leave room for scrolling back. */
const SHARE_ABOVE = 0.2;

interface Item {
  index: number;
  text: string;
}

/** Visits the items in order, from `index` or a little before. */
type Reread<T> = (index: number, signal: AbortSignal, visit: Visit<T>) => Promise<void>;

/** A bounded run of items around the ones that are wanted. It is offered each in turn. */
export class Stretch<T extends Item> {
  readonly #most: number;
  items: T[] = [];
  wanted: Range = { from: 0, to: 0 };
  isFull = false;
  /** Whether the last item of all has been offered. */
  isEnded = false;
  /** Items before this index have gone by unkept. */
  #start: number;
  #end = 0;
  #characters = 0;

  constructor(most: number, start: number) {
    this.#most = most;
    this.#start = start;
  }

  /** Whether it has those items, or soon will. Unless they are known to exist, the sequence may just end early. */
  reaches({ from, to }: Range, doExist: boolean): boolean {
    if (from < this.#start) return false;
    if (this.isFull || (this.isEnded && doExist)) return to <= this.#end;
    return this.isEnded || from < Math.max(this.#end, this.wanted.from) + this.#most;
  }

  /** Undefined until they have all been offered. */
  wantedItems(): T[] | undefined {
    const { from, to } = this.wanted;
    return to <= this.#end || this.isEnded ? this.items.slice(from - this.#start, to - this.#start) : undefined;
  }

  offer(item: T): void {
    if (item.index < this.#start) return;
    this.items.push(item);
    this.#end = item.index + 1;
    this.#characters += item.text.length;
    if (this.items.length < this.#most && this.#characters < MOST_CHARACTERS) return;
    if (this.#end >= this.wanted.to) this.isFull = true;
    else this.#drop(Math.ceil((Math.min(this.wanted.from, this.#end) - this.#start) / 2));
  }

  #drop(count: number): void {
    for (const { text } of this.items.splice(0, count)) this.#characters -= text.length;
    this.#start += count;
  }
}

/** Serves any range of a long sequence from a stretch of it, and reads the file again for a range outside that. */
export class Pager<T extends Item> {
  readonly #reread: Reread<T>;
  readonly #onError: (error: unknown) => void;
  readonly #most: number;
  readonly #isCounted: boolean;
  #stretch: Stretch<T> | undefined;
  #reading = new AbortController();
  #deliver: ((items: T[]) => void) | undefined;

  /** A `stretch` that is given here is filled by the caller, which then asks only for items that it has counted. */
  constructor(reread: Reread<T>, onError: (error: unknown) => void, most: number, stretch?: Stretch<T>) {
    this.#reread = reread;
    this.#onError = onError;
    this.#most = most;
    this.#isCounted = stretch !== undefined;
    this.#stretch = stretch;
  }

  /** Takes the place of any request that is still waiting. */
  request(range: Range, deliver: (items: T[]) => void): void {
    this.#deliver = deliver;
    if (this.#stretch?.reaches(range, this.#isCounted)) {
      this.#stretch.wanted = range;
      this.#deliverFrom(this.#stretch);
    } else {
      void this.#fetch(range);
    }
  }

  stop(): void {
    this.#reading.abort();
  }

  async #fetch(range: Range): Promise<void> {
    this.#reading.abort();
    this.#reading = new AbortController();
    const { signal } = this.#reading;
    const start = Math.max(0, range.from - Math.round(SHARE_ABOVE * this.#most));
    const stretch = new Stretch<T>(this.#most, start);
    stretch.wanted = range;
    this.#stretch = stretch;
    try {
      await this.#reread(start, signal, (item) => {
        stretch.offer(item);
        this.#deliverFrom(stretch);
        return stretch.isFull;
      });
    } catch (error) {
      if (!signal.aborted) this.#onError(error);
    }
    stretch.isEnded = !stretch.isFull;
    if (!signal.aborted) this.#deliverFrom(stretch);
  }

  #deliverFrom(stretch: Stretch<T>): void {
    const deliver = this.#deliver;
    const items = deliver && stretch === this.#stretch && stretch.wantedItems();
    if (!items) return;
    this.#deliver = undefined;
    deliver(items);
  }
}
