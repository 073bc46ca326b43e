// Interleaves several logs' results by a heap. Each log keeps its own order, so the work goes on as they are read.

import type { Result } from "./finder.ts";

/** One log's results on their way into the merge. */
export abstract class Lane {
  /** Settles ties. */
  readonly rank: number;
  /** Where the next result goes or, while none is at hand, the earliest that it can go. */
  key: number;
  protected queue: Result[] = [];
  protected taken = 0;

  constructor(rank: number, key: number) {
    this.rank = rank;
    this.key = key;
  }

  get isWaiting(): boolean {
    return this.taken === this.queue.length;
  }

  /** Reads on, and may raise the key even if it finds nothing. False at the end. */
  abstract refill(): Promise<boolean>;
  /** Gives the next result, and sets the key for the one after. */
  abstract take(): Result;
  abstract close(): void;
}

function compare(a: Lane, b: Lane): number {
  return a.key === b.key ? a.rank - b.rank : a.key - b.key;
}

/** A lane is not read until its turn may have come. `visit` returns true to stop. */
export async function merge<T extends Lane>(
  lanes: T[],
  visit: (result: Result, lane: T) => boolean | undefined,
): Promise<void> {
  const heap = lanes.toSorted(compare);
  try {
    while (heap.length > 0) {
      const [lane] = heap;
      if (!lane.isWaiting) {
        if (visit(lane.take(), lane)) return;
      } else if (!(await lane.refill())) {
        lane.close();
        heap[0] = heap[heap.length - 1];
        heap.pop();
      }
      if (heap.length > 1) sinkTop(heap);
    }
  } finally {
    for (const lane of heap) lane.close();
  }
}

function sinkTop(heap: Lane[]): void {
  const lane = heap[0];
  let at = 0;
  for (let child = 1; child < heap.length; child = 2 * at + 1) {
    if (child + 1 < heap.length && compare(heap[child + 1], heap[child]) < 0) child++;
    if (compare(lane, heap[child]) < 0) break;
    heap[at] = heap[child];
    at = child;
  }
  heap[at] = lane;
}
