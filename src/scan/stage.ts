// The steps between a log as it was saved and its UTF-8 text. They are synchronous, so the command shares them.

/**
 * Turns chunks of bytes into other chunks. Both sides may reuse their buffers: a stage keeps no view of a chunk once
 * `push` has been run through, and what it yields is good only until it is resumed.
 */
export interface Stage {
  push(chunk: Uint8Array): Iterable<Uint8Array>;
  end(): Iterable<Uint8Array>;
}

export const UNCHANGED: Stage = { push: (chunk) => [chunk], end: () => [] };

export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return prefix.every((byte, i) => bytes[i] === byte);
}

/** Whether more bytes could still make `bytes` start with `prefix`. */
export function fallsShortOf(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return bytes.length < prefix.length && bytes.every((byte, i) => prefix[i] === byte);
}

export interface Choice {
  stage: Stage;
  /** Bytes to drop from the start. */
  skip: number;
}

/** Returns null to see more. It must choose when `head` is all that there is. */
type Chooser = (head: Uint8Array, isAll: boolean) => Choice | null;

/** Holds the first bytes back until they show which stage to use. */
export class Sniffer implements Stage {
  choice: Choice | null = null;
  private head = new Uint8Array(0);
  private readonly choose: Chooser;

  constructor(choose: Chooser) {
    this.choose = choose;
  }

  push(chunk: Uint8Array): Iterable<Uint8Array> {
    if (this.choice !== null) return this.choice.stage.push(chunk);
    return this.decide(this.head.length === 0 ? chunk : concat(this.head, chunk), false);
  }

  /** Chooses from what has come so far. */
  settle(): Iterable<Uint8Array> {
    return this.choice === null ? this.decide(this.head, true) : [];
  }

  *end(): Iterable<Uint8Array> {
    yield* this.settle();
    yield* this.choice?.stage.end() ?? [];
  }

  private decide(head: Uint8Array, isAll: boolean): Iterable<Uint8Array> {
    this.choice = this.choose(head, isAll);
    if (this.choice !== null) return this.choice.stage.push(head.subarray(this.choice.skip));
    this.head = new Uint8Array(head);
    return [];
  }
}

function concat(first: Uint8Array, second: Uint8Array): Uint8Array {
  const both = new Uint8Array(first.length + second.length);
  both.set(first);
  both.set(second, first.length);
  return both;
}
