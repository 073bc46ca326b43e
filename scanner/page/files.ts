import { isUnreadable } from "../unreadable.ts";
import { byId, chip, element } from "./dom.ts";
import { size } from "./format.ts";

const MS_BETWEEN_CHECKS = 2000;
/** Firefox shows that a chosen file has grown only when it is read to its end, which is cheap only for a small one. */
const LARGEST_READ_TO_CHECK = 2 * 1024 * 1024;

interface OpenFile {
  file: File;
  /** Only a dropped file has one. It gives the file as it is now, with no need to ask again. */
  entry?: FileSystemEntry | null;
  hasChanged?: boolean;
}

type Intent = "replace" | "add";

/** The open files: choosing, dropping and closing them, and noticing when one changes on disk. */
export class Files {
  readonly #input = byId<HTMLInputElement>("file");
  readonly #onChange: (files: File[], areOthers: boolean) => void;
  #open: OpenFile[] = [];
  #intent: Intent = "replace";

  /** `areOthers` is true when files have given way to different ones. */
  constructor(onChange: (files: File[], areOthers: boolean) => void) {
    this.#onChange = onChange;
    byId("open").addEventListener("click", () => this.#choose("replace"));
    byId("add").addEventListener("click", () => this.#choose("add"));
    byId("reopen").addEventListener("click", () => void this.#reopen());
    this.#input.addEventListener("change", () => {
      const chosen = Array.from(this.#input.files ?? [], (file) => ({ file }));
      // A log that has grown can then be chosen again.
      this.#input.value = "";
      this.#take(chosen, this.#intent);
    });
    this.#input.addEventListener("cancel", () => this.#take([], "add"));
    this.#acceptDrops();
    setInterval(() => document.hidden || void this.#check(), MS_BETWEEN_CHECKS);
  }

  get names(): string[] {
    return this.#open.map(({ file }) => file.name);
  }

  replaceWith(file: File): void {
    this.#take([{ file }], "replace");
  }

  markChanged(index: number): void {
    if (index < this.#open.length) this.#open[index].hasChanged = true;
    this.#drawChanged();
  }

  #choose(intent: Intent): void {
    this.#intent = intent;
    this.#input.click();
  }

  #acceptDrops(): void {
    addEventListener("dragover", (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.add("dragging");
    });
    addEventListener("dragleave", () => document.body.classList.remove("dragging"));
    addEventListener("drop", (event) => {
      document.body.classList.remove("dragging");
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      const dropped = [...event.dataTransfer.items].flatMap((item) => {
        const file = item.getAsFile();
        return file ? { file, entry: item.webkitGetAsEntry() } : [];
      });
      void Promise.all(dropped.map(filesIn)).then((found) => {
        this.#take(found.flat(), event.shiftKey ? "add" : "replace");
        byId("drop-note").hidden = found.flat().length > 0;
      });
    });
  }

  #take(chosen: OpenFile[], intent: Intent): void {
    this.#intent = "replace";
    if (chosen.length === 0) return;
    const isChosen = (old: OpenFile): boolean => chosen.some(({ file }) => file.name === old.file.name);
    // Files of one name may come from different machines, so only one that has changed gives way to its namesake.
    const stays = (old: OpenFile): boolean =>
      !chosen.some(({ file }) => file.name === old.file.name && (old.hasChanged || isSame(file, old.file)));
    const areOthers = intent === "replace" && this.#open.length > 0 && !this.#open.some(isChosen);
    this.#set([...(intent === "add" ? this.#open.filter(stays) : []), ...chosen], areOthers);
  }

  #set(open: OpenFile[], areOthers = false): void {
    this.#open = open;
    byId("drop-note").hidden = true;
    const chips = open.map(({ file }, i) => {
      const close = (): void => this.#set(open.toSpliced(i, 1), open.length === 1);
      return chip(`Close ${file.name}`, close, element("b", "", file.name), ` ${size(file.size)}`);
    });
    byId("files").replaceChildren(...chips);
    byId("add").hidden = open.length === 0;
    this.#drawChanged();
    const files = open.map(({ file }) => file);
    this.#onChange(files, areOthers);
  }

  async #check(): Promise<void> {
    for (const open of this.#open) open.hasChanged ||= await hasChanged(open);
    this.#drawChanged();
  }

  #drawChanged(): void {
    const names = this.#open.filter(({ hasChanged }) => hasChanged).map(({ file }) => file.name);
    const message = `${names.join(", ")} ${names.length === 1 ? "has" : "have"} grown or changed since being opened.`;
    byId("changed").hidden = names.length === 0;
    // A screen reader would say it again at every check.
    if (byId("changed-note").textContent !== message) byId("changed-note").textContent = message;
  }

  /** A page may not read a chosen file afresh unless it is chosen again. */
  async #reopen(): Promise<void> {
    const fresh = await Promise.all(
      this.#open.map(async (open) => (open.hasChanged && (await refreshed(open))) || open),
    );
    if (fresh.some((open, i) => open !== this.#open[i])) this.#set(fresh);
    if (fresh.some(({ hasChanged }) => hasChanged)) this.#choose("add");
  }
}

function isSame(a: File, b: File): boolean {
  return a.size === b.size && a.lastModified === b.lastModified;
}

async function hasChanged(open: OpenFile): Promise<boolean> {
  const { file } = open;
  const now = await refreshed(open);
  if (now !== undefined) return !isSame(now.file, file);
  if (await isUnreadable(file)) return true;
  if (file.size > LARGEST_READ_TO_CHECK) return false;
  return (await file.arrayBuffer().catch(() => undefined))?.byteLength !== file.size;
}

function refreshed({ entry }: Pick<OpenFile, "entry">): Promise<OpenFile | undefined> {
  return new Promise((resolve) => {
    if (!entry?.isFile) return resolve(undefined);
    (entry as FileSystemFileEntry).file(
      (file) => resolve({ file, entry }),
      () => resolve(undefined),
    );
  });
}

/** A dropped folder stands for the files directly in it. */
async function filesIn(dropped: OpenFile): Promise<OpenFile[]> {
  if (!dropped.entry?.isDirectory) return [dropped];
  const reader = (dropped.entry as FileSystemDirectoryEntry).createReader();
  const found: OpenFile[] = [];
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve) => reader.readEntries(resolve, () => resolve([])));
    if (entries.length === 0) return found;
    for (const open of await Promise.all(entries.map((entry) => refreshed({ entry })))) if (open) found.push(open);
  }
}
