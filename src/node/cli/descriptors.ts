// Blocking reads and writes. Node's streams cost more to load than a small search takes.

import { readFileSync, readSync, writeSync } from "./builtins.ts";
import { codeOf } from "./failure.ts";

/** The descriptor of standard input. */
export const STDIN = 0;
/** The descriptor of standard output. */
export const STDOUT = 1;
/** The descriptor of standard error. */
export const STDERR = 2;

const LONGEST_WAIT_MS = 20;

/** Returns 0 at the end. Given a `position`, it leaves the descriptor's own where it is. */
export function readSome(fd: number, buffer: Uint8Array, position: number | null = null): number {
  try {
    return whenReady(() => readSync(fd, buffer, 0, buffer.length, position));
  } catch (error) {
    // That is how a pipe ends on Windows.
    if (codeOf(error) === "EOF") return 0;
    throw error;
  }
}

/** Node has no lseek(2), and only Linux tells this in another way. */
export function positionOf(fd: number): number | null {
  try {
    const [label, position] = readFileSync(`/proc/self/fdinfo/${fd}`, "latin1").split("\n")[0].split("\t");
    return label === "pos:" ? Number(position) : null;
  } catch {
    return null;
  }
}

/** Blocks until every byte is written. */
export function writeAll(fd: number, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length; ) at += whenReady(() => writeSync(fd, bytes, at));
}

/** A descriptor that is shared with another process may have been made non-blocking, and Node has no poll(2). */
function whenReady(transfer: () => number): number {
  for (let wait = 0.05; ; wait = Math.min(2 * wait, LONGEST_WAIT_MS)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait);
    }
  }
}
