// Tells packed files by their first bytes. No signature holds a line feed, so none delays a line of a live stream.

import { fallsShortOf, startsWith } from "./bytes.ts";

export type Format =
  "gzip" | "zstd" | "xz" | "bzip2" | "lz4" | "zip" | "7z" | "rar" | "compress" | "lzma" | "lzip" | "lzop" | "snappy";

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

export function truncated(format: Format): Error {
  return new Error(`the ${format} data is truncated: unexpected end of file`);
}

export function damaged(format: Format, cause: string): Error {
  return new Error(`the ${format} data is damaged: ${cause}`);
}
