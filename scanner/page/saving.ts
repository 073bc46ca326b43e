import type { ExportFormat } from "../messages.ts";
import { byId, element } from "./dom.ts";
import { size } from "./format.ts";

/** More than this freezes the browser, and whatever it is pasted into. */
const MOST_COPIED = 50_000_000;
const MS_TO_START_DOWNLOAD = 60_000;
const FILE_NAMES = { text: "results.log", csv: "groups.csv" };

/** The buttons that copy and download all the results. */
export class Saving {
  readonly #onNeed: (format: ExportFormat, id: number) => void;
  readonly #waiting = new Map<number, (blob: Blob | undefined) => void>();
  #lastId = 0;

  constructor(onNeed: (format: ExportFormat, id: number) => void) {
    this.#onNeed = onNeed;
    for (const format of ["text", "csv"] as const) {
      byId(`copy-${format}`).addEventListener("click", () => tell(this.#copy(format)));
      byId(`download-${format}`).addEventListener("click", () => tell(this.#download(format)));
    }
  }

  /** Only a search that has finished can be saved. */
  enable(isEnabled: boolean): void {
    for (const save of document.querySelectorAll<HTMLButtonElement>(".save")) save.disabled = !isEnabled;
    if (!isEnabled) byId("saved").textContent = "";
  }

  receive(id: number, blob: Blob | undefined): void {
    this.#waiting.get(id)?.(blob);
    this.#waiting.delete(id);
  }

  async #gather(format: ExportFormat): Promise<Blob> {
    const blob = await new Promise<Blob | undefined>((resolve) => {
      this.#waiting.set(++this.#lastId, resolve);
      this.#onNeed(format, this.#lastId);
    });
    if (blob === undefined) throw new Error("Nothing was saved: the search changed, or a file could not be read.");
    return blob;
  }

  async #copy(format: ExportFormat): Promise<string> {
    if (!navigator.clipboard) throw new Error("The browser lets a page copy only over HTTPS. Download instead.");
    const text = this.#gather(format).then(async (blob) => {
      if (blob.size > MOST_COPIED) throw new Error(`${size(blob.size)} is too much to copy. Download it instead.`);
      // Decoding drops the byte-order mark, which only a file needs.
      return new Blob([await blob.text()], { type: "text/plain" });
    });
    // The browser allows this only during the click, so it is given a promise of the text.
    const written = navigator.clipboard.write([new ClipboardItem({ "text/plain": text })]).then(
      () => true,
      () => false,
    );
    const copied = await text;
    if (!(await written)) throw new Error("The browser did not allow the copy. Download instead.");
    return `Copied ${size(copied.size)}.`;
  }

  async #download(format: ExportFormat): Promise<string> {
    const blob = await this.#gather(format);
    const href = URL.createObjectURL(blob);
    Object.assign(element("a", ""), { href, download: FILE_NAMES[format] }).click();
    setTimeout(() => URL.revokeObjectURL(href), MS_TO_START_DOWNLOAD);
    return `Downloaded ${FILE_NAMES[format]}, ${size(blob.size)}.`;
  }
}

async function tell(outcome: Promise<string>): Promise<void> {
  byId("saved").textContent = "Gathering the results…";
  byId("saved").textContent = await outcome.catch((error: Error) => error.message);
}
