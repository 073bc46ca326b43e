// The steps between a log as it was saved and its lines. They are synchronous, so the command shares them.

import { concat, NO_BYTES } from "./bytes.ts";

/**
 * Turns chunks of bytes into other chunks. Both sides may reuse their buffers: a stage keeps no view of a chunk once
 * `push` has been run through, and what it yields is good only until it is resumed.
 */
export interface Stage {
  /** Takes the next chunk, and gives what can be made so far. */
  push(chunk: Uint8Array): Iterable<Uint8Array>;
  /** After a failure, gives up the bytes that it held back only to see what would follow. */
  settle?(): Iterable<Uint8Array>;
  /** Gives the rest. It throws if the data may not end here. */
  end(): Iterable<Uint8Array>;
}

/** Passes each chunk on as it is. */
export const UNCHANGED: Stage = { push: (chunk) => [chunk], end: () => [] };

/** Two stages, the second of which takes what the first gives. */
export class Chain implements Stage {
  constructor(
    private readonly first: Stage,
    private readonly second: Stage,
  ) {}

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    return this.pass(this.first.push(chunk));
  }

  *settle(): Iterable<Uint8Array> {
    yield* this.pass(this.first.settle?.() ?? []);
    yield* this.second.settle?.() ?? [];
  }

  *end(): Iterable<Uint8Array> {
    yield* this.pass(this.first.end());
    yield* this.second.end();
  }

  private *pass(chunks: Iterable<Uint8Array>): Iterable<Uint8Array> {
    for (const chunk of chunks) yield* this.second.push(chunk);
  }
}

/** The stage that a `Sniffer` is to use. */
export interface Choice {
  stage: Stage;
  /** Bytes to drop from the start. */
  skip: number;
}

/** Returns null to see more. It must choose when `head` is all that there is. */
type Chooser = (head: Uint8Array, isAll: boolean) => Choice | null;

/** Holds the first bytes back until they show which stage to use. */
export class Sniffer implements Stage {
  private stage: Stage | null = null;
  private head = NO_BYTES;

  constructor(private readonly choose: Chooser) {}

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    if (this.stage !== null) return this.stage.push(chunk);
    return this.decide(this.head.length === 0 ? chunk : concat([this.head, chunk]), false);
  }

  *settle(): Iterable<Uint8Array> {
    if (this.head.length > 0) yield* this.decide(this.head, true);
    yield* this.stage?.settle?.() ?? [];
  }

  *end(): Iterable<Uint8Array> {
    if (this.head.length > 0) yield* this.decide(this.head, true);
    yield* this.stage?.end() ?? [];
  }

  private decide(head: Uint8Array, isAll: boolean): Iterable<Uint8Array> {
    this.head = NO_BYTES;
    const choice = this.choose(head, isAll);
    if (choice === null) {
      this.head = new Uint8Array(head);
      return [];
    }
    this.stage = choice.stage;
    return choice.stage.push(choice.skip === 0 ? head : head.subarray(choice.skip));
  }
}
