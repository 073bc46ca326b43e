import type { OpenedFile, Report } from "../messages.ts";
import { type Listing, listMembers } from "./archives/members.ts";
import { Library } from "./library.ts";

const MS_BETWEEN_REPORTS = 150;
/** Of the progress that is shown. The rest goes to the first lines of each log. */
const SHARE_OF_LISTING = 0.8;

/** One set of files on its way to being searched. Archives are listed once, whatever is then asked of them. */
export class Opening {
  readonly #files: OpenedFile[];
  readonly #report: (report: Report) => void;
  readonly #stopping = new AbortController();
  #listing: Promise<Listing> | undefined;
  #latest: { encoding: string | undefined; library: Promise<Library | undefined> } | undefined;
  #reportedAt = performance.now();

  constructor(files: OpenedFile[], report: (report: Report) => void) {
    this.#files = files;
    this.#report = report;
  }

  /** Undefined if other files or another encoding are chosen first. */
  library(encoding: string | undefined): Promise<Library | undefined> {
    if (this.#latest === undefined || this.#latest.encoding !== encoding) {
      const isWanted = (): boolean => this.#latest === latest && !this.#stopping.signal.aborted;
      const latest = { encoding, library: this.#open(encoding, isWanted) };
      this.#latest = latest;
    }
    return this.#latest.library;
  }

  stop(): void {
    this.#stopping.abort();
  }

  async #open(encoding: string | undefined, isWanted: () => boolean): Promise<Library | undefined> {
    this.#listing ??= listMembers(this.#files, (share) => this.#advance(SHARE_OF_LISTING * share));
    try {
      const library = await Library.open(await this.#listing, encoding, (share) => {
        if (!isWanted()) throw new Error("the files are no longer wanted");
        this.#advance(SHARE_OF_LISTING + (1 - SHARE_OF_LISTING) * share);
      });
      if (!isWanted()) return undefined;
      this.#report({ kind: "contents", contents: library.contents });
      return library;
    } catch (error) {
      if (isWanted()) throw error;
      return undefined;
    }
  }

  #advance(share: number): void {
    this.#stopping.signal.throwIfAborted();
    if (performance.now() - this.#reportedAt < MS_BETWEEN_REPORTS) return;
    this.#reportedAt = performance.now();
    this.#report({ kind: "listing", share });
  }
}
