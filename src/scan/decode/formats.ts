// Tells packed files by their first bytes. No signature holds a line feed, so none delays a line of a live stream.

import { fallsShortOf, LF, startsWith } from "../bytes.ts";
import { isUtf8 } from "./utf8.ts";

type Readable = "gzip" | "zstd" | "brotli" | "xz" | "bzip2";
/** A way to pack a file, whether or not it can be read. */
export type Format = Readable | "lz4" | "zip" | "7z" | "rar" | "compress" | "lzma" | "lzip" | "lzop" | "snappy";

type Signature = readonly [Format, readonly number[]];

/** By first byte. */
let signatures: Signature[][] | undefined;

function listSignatures(): Signature[][] {
  const table: Signature[][] = [];
  const add = (format: Format, ...spellings: string[]): void => {
    for (const spelling of spellings) {
      const bytes = Array.from(spelling, (char) => char.charCodeAt(0));
      table[bytes[0]] = [...(table[bytes[0]] ?? []), [format, bytes]];
    }
  };
  add("gzip", "\x1f\x8b\x08");
  add("zstd", "\x28\xb5\x2f\xfd");
  // A skippable frame may come first, as it does from pzstd.
  for (const first of "PQRSTUVWXYZ[\\]^_") add("zstd", `${first}\x2a\x4d\x18`);
  add("xz", "\xfd7zXZ\0");
  // A block size, then the mark of a block or of the end.
  for (const size of "123456789") add("bzip2", `BZh${size}1AY&SY`, `BZh${size}\x17rE8P\x90`);
  add("lz4", "\x04\x22\x4d\x18", "\x02\x21\x4c\x18");
  add("zip", "PK\x03\x04", "PK\x05\x06", "PK\x07\x08");
  add("7z", "7z\xbc\xaf\x27\x1c");
  add("rar", "Rar!\x1a\x07");
  add("compress", "\x1f\x9d");
  add("lzma", "\x5d\0\0");
  add("lzip", "LZIP\x01");
  add("lzop", "\x89LZO\0");
  add("snappy", "\xff\x06\0\0sNaPpY");
  return table;
}

/** Returns null to see more. */
export function formatOf(head: Uint8Array, isAll: boolean): Format | "plain" | null {
  if (head.length === 0) return isAll ? "plain" : null;
  signatures ??= listSignatures();
  for (const [format, signature] of signatures[head[0]] ?? []) {
    if (startsWith(head, signature)) return format;
    if (!isAll && fallsShortOf(head, signature)) return null;
  }
  return "plain";
}

/** Brotli has no signature, so a file's name is the only sign of it. */
export function hasBrotliName(name: unknown): boolean {
  return String(name).toLowerCase().endsWith(".br");
}

/** Packed data of this length all but surely holds a control character, even if it stores its first line as it is. */
const TELLING_LENGTH = 1024;

/** Whether a file's first bytes could be text in some encoding, and so are not packed. */
export function looksLikeText(head: Uint8Array): boolean {
  if (startsWith(head, [0xff, 0xfe]) || startsWith(head, [0xfe, 0xff])) return true;
  const isOdd = (byte: number): boolean => byte < 0x20 && !"\0\x07\b\t\n\v\f\r\x1b".includes(String.fromCharCode(byte));
  if (head.subarray(0, TELLING_LENGTH).some(isOdd)) return false;
  return head.length >= TELLING_LENGTH || head.subarray(-4).includes(LF) || isUtf8(head);
}

/** Whether a file begins with neither a signature nor text. */
export function isUnknown(head: Uint8Array): boolean {
  return formatOf(head, true) === "plain" && !looksLikeText(head);
}

/** The error for packed data that ends too soon. */
export function truncated(format: Format): Error {
  return new Error(`the ${format} data is truncated: unexpected end of file`);
}

/** The error for packed data that is not sound. */
export function damaged(format: Format, cause: string): Error {
  return new Error(`the ${format} data is damaged: ${cause}`);
}
