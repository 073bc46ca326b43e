// Makes archives, from contents by path.

import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { packTar } from "modern-tar";

export async function tar(files) {
  const entries = Object.entries(files).map(([name, content]) => {
    const body = Buffer.from(content);
    return { header: { name, size: body.length }, body };
  });
  return Buffer.from(await packTar(entries));
}

/** `optionsByPath` holds zip.js's options for some of the members. */
export async function zip(files, optionsByPath = {}) {
  const writer = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [path, content] of Object.entries(files)) {
    await writer.add(path, new Uint8ArrayReader(new Uint8Array(Buffer.from(content))), optionsByPath[path]);
  }
  return Buffer.from(await writer.close());
}

/** One frame with one block that is not compressed, of up to 128 kB. */
export function zstd(content) {
  const bytes = Buffer.from(content);
  const header = Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 7 << 3, 0, 0, 0);
  header.writeUIntLE(8 * bytes.length + 1, 6, 3);
  return Buffer.concat([header, bytes]);
}

export const BINARY = Buffer.from(Array.from({ length: 2000 }, (_, i) => (i * 7) % 256));
