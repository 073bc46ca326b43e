// zip.js reads the directory. The members are unpacked by `Inflated`, which can start from the middle.

import { type FileEntry, Reader, ZipReader } from "@zip.js/zip.js/lib/zip-core-custom.js";
import { type Bytes, partOf, rangeOf } from "./bytes.ts";
import { withChecksum } from "./checksum.ts";
import type { Entry } from "./entry.ts";
import { Inflated } from "./inflated.ts";

const STORED = 0;
const DEFLATED = 8;
const ZSTD = 93;
const OTHER_METHODS: Record<number, string | undefined> = {
  9: "Deflate64",
  12: "bzip2",
  14: "LZMA",
  95: "xz",
  98: "PPMd",
};

export function isZip(head: Uint8Array): boolean {
  return ["PK\x03\x04", "PK\x05\x06", "PK\x07\x08"].includes(String.fromCharCode(...head.subarray(0, 4)));
}

export async function* zipEntries(zip: Bytes): AsyncGenerator<Entry> {
  // A name is only ever shown, so none is unsafe.
  const directory = new ZipReader(readerOf(zip), { filenameValidation: "tolerant" });
  try {
    for await (const entry of directory.getEntriesGenerator()) {
      if (entry.directory || entry.symlink) continue;
      const { filename, lastModDate, uncompressedSize } = entry;
      yield { path: filename, savedAt: Number(lastModDate), size: uncompressedSize, open: () => open(zip, entry) };
    }
  } catch (cause) {
    throw new Error(`the zip file is damaged or incomplete (${(cause as Error).message})`, { cause });
  }
}

function readerOf(bytes: Bytes): Reader<Bytes> {
  const readUint8Array = (from: number, length: number): Promise<Uint8Array> => rangeOf(bytes, from, length);
  return Object.assign(new Reader(bytes), { size: bytes.size, readUint8Array });
}

async function open(zip: Bytes, entry: FileEntry): Promise<Bytes> {
  const { compressionMethod: method, compressedSize, uncompressedSize, crc32 } = entry;
  if (entry.encrypted) throw new Error("it is encrypted; unpack it with its password first");
  if (![STORED, DEFLATED, ZSTD].includes(method)) {
    throw new Error(`it is packed with ${OTHER_METHODS[method] ?? `zip's method ${method}`}; unpack it first`);
  }
  // This reads and checks the member's own header, and none of its data.
  await entry.getData(new WritableStream(), { passThrough: true, checkOverlappingEntryOnly: true }).catch((cause) => {
    throw new Error(`it is damaged (${cause.message})`, { cause });
  });
  const data = partOf(zip, Number(entry.localDirectory?.dataOffset), compressedSize);
  // `scan` unpacks zstd.
  if (method === ZSTD) return data;
  const content = method === STORED ? data : partOf(new Inflated(data, "deflate"), 0, uncompressedSize);
  return withChecksum(content, Number(crc32));
}
