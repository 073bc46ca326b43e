import type { OpenedFile } from "../messages.ts";
import { isUnreadable } from "../unreadable.ts";
import { byId, chip, element } from "./dom.ts";
import { type DroppedFile, readDrop } from "./dropped.ts";
import { size, whole } from "./format.ts";

const MS_BETWEEN_CHECKS = 2000;
/** Where there are more files, they take turns. */
const MOST_CHECKED = 30;
const MOST_NAMED = 5;
/** Firefox shows that a chosen file has grown only when it is read to its end, which is cheap only for a small one. */
const LARGEST_READ_TO_CHECK = 2 * 1024 * 1024;

interface OpenFile extends DroppedFile {
  hasChanged?: boolean;
}

type Intent = "replace" | "add";

/** The open files: choosing, dropping and closing them, and noticing when one changes on disk. */
export class Files {
  readonly #input = byId<HTMLInputElement>("file");
  readonly #onChange: (files: OpenedFile[], areOthers: boolean) => void;
  #open: OpenFile[] = [];
  #intent: Intent = "replace";
  #checked = 0;

  /** `areOthers` is true when files have given way to different ones. */
  constructor(onChange: (files: OpenedFile[], areOthers: boolean) => void) {
    this.#onChange = onChange;
    byId("open").addEventListener("click", () => this.#choose("replace"));
    byId("add").addEventListener("click", () => this.#choose("add"));
    byId("reopen").addEventListener("click", () => void this.#reopen());
    this.#input.addEventListener("change", () => {
      const chosen = Array.from(this.#input.files ?? [], (file) => ({ file, path: file.name }));
      // A log that has grown can then be chosen again.
      this.#input.value = "";
      this.#take(chosen, this.#intent);
    });
    this.#input.addEventListener("cancel", () => this.#take([], "add"));
    this.#acceptDrops();
    setInterval(() => document.hidden || void this.#check(), MS_BETWEEN_CHECKS);
  }

  replaceWith(file: File): void {
    this.#take([{ file, path: file.name }], "replace");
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
      void readDrop(event.dataTransfer).then(({ files, missed }) => {
        this.#take(files, event.shiftKey ? "add" : "replace");
        const note = missed.length > 0 ? `${few(missed)} could not be read.` : "That folder holds no files.";
        Object.assign(byId("drop-note"), { textContent: note, hidden: files.length > 0 && missed.length === 0 });
      });
    });
  }

  #take(chosen: OpenFile[], intent: Intent): void {
    this.#intent = "replace";
    if (chosen.length === 0) return;
    const byPath = new Map(chosen.map(({ path, file }) => [path, file]));
    const isChosen = (old: OpenFile): boolean => byPath.has(old.path);
    // Files of one name may come from different machines, so only one that has changed gives way to its namesake.
    const stays = (old: OpenFile): boolean => {
      const namesake = byPath.get(old.path);
      return namesake === undefined || !(old.hasChanged || isSame(namesake, old.file));
    };
    const areOthers = intent === "replace" && this.#open.length > 0 && !this.#open.some(isChosen);
    this.#set([...(intent === "add" ? this.#open.filter(stays) : []), ...chosen], areOthers);
  }

  #set(open: OpenFile[], areOthers = false): void {
    this.#open = open;
    byId("drop-note").hidden = true;
    const chips = chipsOf(open).map(([name, files]) => {
      const close = (): void => {
        const closed = new Set(files);
        this.#set(
          open.filter((each) => !closed.has(each)),
          files.length === open.length,
        );
      };
      const bytes = files.reduce((sum, { file }) => sum + file.size, 0);
      return chip(`Close ${name}`, close, element("b", "", name), ` ${size(bytes)}`);
    });
    byId("files").replaceChildren(...chips);
    byId("add").hidden = open.length === 0;
    this.#drawChanged();
    const files = open.map(({ file, path }) => ({ file, path }));
    this.#onChange(files, areOthers);
  }

  async #check(): Promise<void> {
    const from = this.#checked < this.#open.length ? this.#checked : 0;
    this.#checked = from + MOST_CHECKED;
    for (const open of this.#open.slice(from, this.#checked)) open.hasChanged ||= await hasChanged(open);
    this.#drawChanged();
  }

  #drawChanged(): void {
    const names = this.#open.filter(({ hasChanged }) => hasChanged).map(({ path }) => path);
    const message = `${few(names)} ${names.length === 1 ? "has" : "have"} grown or changed since being opened.`;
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

async function refreshed({ path, refresh }: OpenFile): Promise<OpenFile | undefined> {
  const file = await refresh?.().catch(() => undefined);
  return file && { file, path, refresh };
}

/** A dropped folder stands for all its files. */
function chipsOf(open: OpenFile[]): [name: string, files: OpenFile[]][] {
  const groups = new Map<string | OpenFile, [string, OpenFile[]]>();
  for (const each of open) {
    const folder = each.path.slice(0, each.path.indexOf("/") + 1);
    const group = groups.get(folder || each) ?? [folder || each.path, []];
    group[1].push(each);
    groups.set(folder || each, group);
  }
  return [...groups.values()];
}

function few(paths: string[]): string {
  const more = paths.length > MOST_NAMED ? ` and ${whole(paths.length - MOST_NAMED)} more` : "";
  return paths.slice(0, MOST_NAMED).join(", ") + more;
}
