/** The zero byte. */
export const NUL = 0;
/** A line feed. */
export const LF = 0x0a;
/** A carriage return. */
export const CR = 0x0d;

/** One empty array for all to share. */
export const NO_BYTES: Uint8Array = /* @__PURE__ */ new Uint8Array(0);

/** Whether `bytes` begins with `prefix`, which is not empty. */
export function startsWith(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return bytes[0] === prefix[0] && prefix.every((byte, i) => bytes[i] === byte);
}

/** Whether more bytes could still make `bytes` start with `prefix`. */
export function fallsShortOf(bytes: Uint8Array, prefix: readonly number[]): boolean {
  return bytes.length < prefix.length && bytes.every((byte, i) => prefix[i] === byte);
}

/** The first place from `from` on that holds no NUL. A hole may be gigabytes long, so it looks at words. */
export function endOfNuls(bytes: Uint8Array, from: number): number {
  let at = from;
  if (at + 16 < bytes.length && bytes[at + 16] === NUL) {
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    for (const last = bytes.length - 8; at <= last && (words.getInt32(at) | words.getInt32(at + 4)) === 0; ) at += 8;
  }
  while (at < bytes.length && bytes[at] === NUL) at++;
  return at;
}

/** A new array of the parts in turn. */
export function concat(parts: readonly Uint8Array[]): Uint8Array {
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let filled = 0;
  for (const part of parts) {
    all.set(part, filled);
    filled += part.length;
  }
  return all;
}

const LARGEST_PAGE = 1024 * 1024;

/**
 * Collects bytes from one chunk to the next. Past a megabyte it adds pages, because doubling one buffer would take
 * nearly three times the memory of a line that then proves too long.
 */
export class Carry {
  length = 0;
  private fullPages: Uint8Array[] = [];
  private page = NO_BYTES;
  private filled = 0;

  /** Copies the bytes in. */
  append(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      if (this.filled === this.page.length) this.makeRoom(bytes.length - at);
      const part = bytes.subarray(at, at + this.page.length - this.filled);
      this.page.set(part, this.filled);
      this.filled += part.length;
      at += part.length;
    }
    this.length += bytes.length;
  }

  /** Empties it. The bytes are good until the next `append`. */
  take(): Uint8Array {
    const last = this.page.subarray(0, this.filled);
    const all = this.fullPages.length === 0 ? last : concat([...this.fullPages.splice(0), last]);
    this.length = 0;
    this.filled = 0;
    return all;
  }

  private makeRoom(wanted: number): void {
    const { page } = this;
    this.page = new Uint8Array(Math.min(2 * (page.length + wanted), LARGEST_PAGE));
    if (page.length < LARGEST_PAGE) {
      this.page.set(page);
    } else {
      this.fullPages.push(page);
      this.filled = 0;
    }
  }
}
