// Finds the files to search: those that were opened, with each archive replaced by what it holds.

import { looksLikeText } from "../../../src/scan/decode/formats.ts";
import { MOST_FILES, type OpenedFile } from "../../messages.ts";
import { type Bytes, blobBytes, gather, memoryBytes, rangeOf } from "./bytes.ts";
import type { Entry } from "./entry.ts";
import { Inflated } from "./inflated.ts";
import { canUnpackBrotli, type Packing, packingOf, repacked, unpacked } from "./packings.ts";
import { isTar, TAR_BLOCK, tarEntries } from "./tar.ts";
import { isZip, zipEntries } from "./zip.ts";

export const ARCHIVE_LIMITS = { files: MOST_FILES, depth: 5, size: 100e9, repackedSize: 4e9 };
const HEAD_SIZE = 4096;
/** Small members are kept in memory, since reaching one costs more than searching it. */
const LARGEST_KEPT = 64 * 1024;
const MOST_KEPT = 128 * 1024 * 1024;

/** Where a file was found. */
export interface Origin {
  /** Through its folders and archives. */
  path: string;
  /** The file on disk that it is, or lies in, and that one's place among those opened. */
  file: File;
  opened: number;
}

export interface Member extends Origin {
  savedAt: number;
  bytes: Bytes;
  isBrotli: boolean;
}

/** A file, or the rest of an archive, that cannot be searched. */
export interface Unread extends Origin {
  cause: unknown;
}

export interface Listing {
  members: Member[];
  unread: Unread[];
}

/** Ends the listing of every archive around the place where it is thrown. */
class OverLimit extends Error {}

/** `onProgress` is given the share that has been looked through, and may throw to stop the listing. */
export async function listMembers(
  files: OpenedFile[],
  onProgress: (share: number) => void,
  limits = ARCHIVE_LIMITS,
): Promise<Listing> {
  const lister = new Lister(limits);
  const total = files.reduce((sum, { file }) => sum + file.size, 0);
  let passed = 0;
  for (const [opened, { file, path }] of files.entries()) {
    let isListed = false;
    const onRead = (end: number): void => void (isListed || onProgress((passed + end) / total));
    const entry = { path, savedAt: file.lastModified, size: 0, open: async () => blobBytes(file, onRead) };
    onRead(0);
    try {
      await lister.add({ path, file, opened }, entry, 0);
    } catch (cause) {
      lister.unread.push({ path, file, opened, cause });
      break;
    } finally {
      isListed = true;
    }
    passed += file.size;
  }
  return { members: lister.members, unread: lister.unread };
}

class Lister {
  readonly members: Member[] = [];
  readonly unread: Unread[] = [];
  readonly #limits: typeof ARCHIVE_LIMITS;
  #count = 0;
  #size = 0;
  #kept = 0;

  constructor(limits: typeof ARCHIVE_LIMITS) {
    this.#limits = limits;
  }

  /** `depth` counts the archives around it. Throws only `OverLimit`. */
  async add(origin: Origin, entry: Entry, depth: number): Promise<void> {
    this.#charge(entry.size);
    try {
      const bytes = depth === 0 ? await entry.open() : await this.#keepIfSmall(await entry.open());
      // The search will meet the same fault, and report it after the lines that come before.
      const head = await rangeOf(bytes, 0, HEAD_SIZE).catch(() => new Uint8Array(0));
      const packing = packingOf(origin.path, head);
      const inner = packing && (await headInside(bytes, packing));
      let entries: AsyncIterable<Entry> | undefined;
      if (isZip(head)) entries = zipEntries(bytes);
      else if (isTar(head)) entries = tarEntries(bytes);
      else if (packing && inner && isTar(inner)) entries = this.#packedTarEntries(bytes, packing);
      if (entries) return await this.#addAll(origin, entries, depth + 1);

      // A server may have unpacked a file and left its name.
      const isBrotli = packing === "brotli" && (Boolean(inner?.length) || !looksLikeText(head));
      if (isBrotli && !canUnpackBrotli()) {
        throw new Error("it is packed with Brotli, which this browser cannot read; unpack it first");
      }
      this.members.push({ ...origin, savedAt: entry.savedAt || origin.file.lastModified, bytes, isBrotli });
    } catch (cause) {
      if (cause instanceof OverLimit) throw cause;
      this.unread.push({ ...origin, cause });
    }
  }

  async #addAll(archive: Origin, entries: AsyncIterable<Entry>, depth: number): Promise<void> {
    const { depth: most } = this.#limits;
    if (depth > most) throw new Error(`archives are opened only ${most} deep; unpack it first`);
    let isEmpty = true;
    for await (const entry of entries) {
      const parts = entry.path.split("/").filter((part) => part !== "" && part !== ".");
      // macOS adds one of these for each file, to hold its attributes.
      if (parts.at(-1)?.startsWith("._")) this.#charge(entry.size);
      else await this.add({ ...archive, path: [archive.path, ...parts].join("/") }, entry, depth);
      isEmpty = false;
    }
    if (isEmpty) throw new Error("the archive holds no files");
  }

  async *#packedTarEntries(packed: Bytes, packing: Packing): AsyncGenerator<Entry> {
    if (packing === "gzip") return yield* tarEntries(new Inflated(packed, "gzip"));
    const { bytes, fault } = await repacked(upTo(this.#limits.repackedSize, unpacked(packed, packing)));
    try {
      yield* tarEntries(bytes);
    } catch (error) {
      throw fault ?? error;
    }
    if (fault) throw fault;
  }

  #charge(size: number): void {
    const { files, size: most } = this.#limits;
    this.#size += size;
    const rest = "so the rest was left out; open fewer at a time";
    if (++this.#count > files) throw new OverLimit(`there are more than ${files.toLocaleString("en")} files, ${rest}`);
    if (this.#size > most) throw new OverLimit(`the archives unpack to more than ${most / 1e9} GB, ${rest}`);
  }

  async #keepIfSmall(bytes: Bytes): Promise<Bytes> {
    if (bytes.size > Math.min(LARGEST_KEPT, MOST_KEPT - this.#kept)) return bytes;
    this.#kept += bytes.size;
    return rangeOf(bytes, 0, bytes.size).then(memoryBytes, () => bytes);
  }
}

/** Undefined if it cannot be unpacked. */
function headInside(bytes: Bytes, packing: Packing): Promise<Uint8Array | undefined> {
  return gather(unpacked(bytes, packing), TAR_BLOCK).catch(() => undefined);
}

async function* upTo(most: number, chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > most) throw new Error(`only the first ${most / 1e9} GB were read; pack it with gzip or zip instead`);
    yield chunk;
  }
}
