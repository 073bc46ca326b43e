// modern-tar reads the headers. It is given nothing else, so that a member is passed over without being copied.

import { createTarDecoder, type TarHeader } from "modern-tar";
import { type Bytes, partOf, rangeOf, USUAL_BUFFER } from "./bytes.ts";
import type { Entry } from "./entry.ts";

export const TAR_BLOCK = 512;
/** With its long name and other attributes. */
const LONGEST_HEADER = 1024 * 1024;
const CHECKSUM = { from: 148, to: 156 };
const SPACE = 0x20;

/** By the checksum of its first header, since the oldest kind has no signature. */
export function isTar(head: Uint8Array): boolean {
  const block = head.subarray(0, TAR_BLOCK);
  if (block.length < TAR_BLOCK || !block.includes(0)) return false;
  const sum = block.reduce((total, byte, at) => total + (at >= CHECKSUM.from && at < CHECKSUM.to ? SPACE : byte), 0);
  return sum === Number.parseInt(String.fromCharCode(...block.subarray(CHECKSUM.from, CHECKSUM.to)), 8);
}

export async function* tarEntries(tar: Bytes): AsyncGenerator<Entry> {
  for (let at = await skipZeros(tar, 0); at !== undefined; ) {
    const { header, start } = await headerAt(tar, at);
    const { name, size, type, mtime } = header;
    if (type === "file") {
      yield { path: name, savedAt: Number(mtime), size, open: async () => partOf(tar, start, size) };
    }
    if (size > 0 && (await rangeOf(tar, start + size - 1, 1)).length === 0) throw truncated();
    at = await skipZeros(tar, start + Math.ceil(size / TAR_BLOCK) * TAR_BLOCK);
  }
}

/** Zeros end an archive, but another may be joined to it. Reading to the very end also checks what it is packed in. */
async function skipZeros(tar: Bytes, from: number): Promise<number | undefined> {
  let at = from;
  for await (const chunk of tar.read(from, Infinity, USUAL_BUFFER)) {
    const found = chunk.findIndex((byte) => byte !== 0);
    if (found >= 0) return at + found - ((at + found) % TAR_BLOCK);
    at += chunk.length;
  }
  if (at === from) throw truncated();
  return undefined;
}

/** The decoder is fed a block at a time, so the member starts where it stops asking. */
async function headerAt(tar: Bytes, from: number): Promise<{ header: TarHeader; start: number }> {
  const { readable, writable } = createTarDecoder({ strict: true });
  const writer = writable.getWriter();
  let header: TarHeader | undefined;
  readable
    .getReader()
    .read()
    .then(
      ({ value }) => (header = value?.header),
      // The write fails too.
      () => {},
    );
  for (let at = from; at < from + LONGEST_HEADER; at += TAR_BLOCK) {
    const block = await rangeOf(tar, at, TAR_BLOCK);
    if (block.length < TAR_BLOCK) throw truncated();
    await writer.write(block).catch(() => Promise.reject(damaged()));
    if (header) return { header, start: at + TAR_BLOCK };
  }
  throw damaged();
}

function truncated(): Error {
  return new Error("the archive is truncated");
}

function damaged(): Error {
  return new Error("the archive is damaged, so any later files in it were not found");
}
