// The files of a drop, with each folder replaced by all that lies under it.

import { MOST_FILES, type OpenedFile } from "../messages.ts";

export interface DroppedFile extends OpenedFile {
  /** Gives the file as it is now, with no need to ask again. */
  refresh?: () => Promise<File>;
}

export interface Drop {
  files: DroppedFile[];
  /** The paths of what could not be read. */
  missed: string[];
}

/** What is needed of a FileSystemHandle. */
type Handle = { name: string } & (
  | { kind: "file"; getFile(): Promise<File> }
  | { kind: "directory"; values(): AsyncIterable<Handle> }
);

/** Must be called during the event, after which the items are gone. */
export async function readDrop({ items }: DataTransfer): Promise<Drop> {
  const dropped = Array.from(items, (item) => ({ file: item.getAsFile(), pending: handleOf(item) }));
  const drop: Drop = { files: [], missed: [] };
  for (const { file, pending } of dropped) {
    const handle = await pending;
    if (handle?.kind === "directory") await add(drop, handle, handle.name);
    else if (file) drop.files.push({ file, path: file.name, refresh: handle && (() => handle.getFile()) });
  }
  return drop;
}

async function add(drop: Drop, handle: Handle, path: string): Promise<void> {
  // One file too many lets the Worker say that the limit was passed.
  if (drop.files.length > MOST_FILES) return;
  try {
    if (handle.kind === "file")
      drop.files.push({ file: await handle.getFile(), path, refresh: () => handle.getFile() });
    else for await (const child of handle.values()) await add(drop, child, `${path}/${child.name}`);
  } catch {
    drop.missed.push(path);
  }
}

/** Every browser has entries, but Chromium's fail in a page that was opened from disk. */
async function handleOf(
  item: DataTransferItem & { getAsFileSystemHandle?(): Promise<Handle | null> },
): Promise<Handle | undefined> {
  const entry = item.webkitGetAsEntry();
  const handle = location.protocol === "file:" ? await item.getAsFileSystemHandle?.().catch(() => null) : null;
  return handle ?? (entry ? asHandle(entry) : undefined);
}

function asHandle(entry: FileSystemEntry): Handle {
  const { name } = entry;
  if (entry.isDirectory)
    return { name, kind: "directory", values: () => childrenOf(entry as FileSystemDirectoryEntry) };
  const getFile = (): Promise<File> =>
    new Promise((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
  return { name, kind: "file", getFile };
}

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<Handle> {
  const reader = folder.createReader();
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return;
    yield* entries.map(asHandle);
  }
}
