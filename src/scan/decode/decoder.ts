import type { Host } from "../host.ts";
import { Chain, type Choice, Sniffer, type Stage, UNCHANGED } from "../stage.ts";
import { encodingOf, toUtf8 } from "./encoding.ts";
import { formatOf } from "./formats.ts";
import { Gunzip } from "./gunzip.ts";
import { NarrowTextWatch, WideTextWatch } from "./mixed.ts";
import { Unzstd } from "./zstd/unzstd.ts";

/** A log that is rotated twice is packed twice, but a file can also be made to unpack to itself. */
const MOST_LAYERS = 4;

/** Turns a log as it was saved into UTF-8 text: unpacks it, drops a byte-order mark, and converts the encoding. */
export class LogDecoder extends Sniffer {
  /** The length of a UTF-8 byte-order mark that was dropped. Offsets in such a file still count it. */
  skipped = 0;
  /** Whether the text is the very bytes that came in, apart from that mark. */
  isVerbatim = true;
  private layers = 0;

  /** Without an `encoding`, it is UTF-8 or UTF-16, whichever the text looks like. */
  constructor(
    private readonly encoding: string | undefined,
    private readonly host: Host,
  ) {
    super((head, isAll) => this.chooseUnpacker(head, isAll));
  }

  private chooseUnpacker(head: Uint8Array, isAll: boolean): Choice | null {
    const format = formatOf(head, isAll);
    if (format === null) return null;
    if (format === "gzip" || format === "zstd") {
      if (++this.layers > MOST_LAYERS) throw new Error(`the data is packed more than ${MOST_LAYERS} times over`);
      this.isVerbatim = false;
      const inner = new Sniffer((head, isAll) => this.chooseUnpacker(head, isAll));
      return {
        stage: new Chain(format === "gzip" ? new Gunzip() : new Unzstd(this.host.largestWindow), inner),
        skip: 0,
      };
    }
    if (format === "plain") return { stage: new Sniffer((head, isAll) => this.chooseConverter(head, isAll)), skip: 0 };
    this.host.refuse(format);
    return { stage: UNCHANGED, skip: 0 };
  }

  private chooseConverter(head: Uint8Array, isAll: boolean): Choice | null {
    const encoding = encodingOf(head, isAll, this.encoding);
    if (encoding === null) return null;
    const { name, markLength } = encoding;
    if (name === "utf-8") this.skipped = markLength;
    else this.isVerbatim = false;
    const watch = this.watchFor(name);
    const converter = toUtf8(name);
    return { stage: converter === UNCHANGED ? watch : new Chain(watch, converter), skip: markLength };
  }

  private watchFor(encoding: string): Stage {
    if (this.host.warn === undefined) return UNCHANGED;
    if (encoding === "utf-8") return this.encoding === undefined ? new WideTextWatch(this.host) : UNCHANGED;
    return encoding.startsWith("utf-") ? new NarrowTextWatch(encoding, this.host) : UNCHANGED;
  }
}
