// Reads a source as UTF-8 text for any kind of search: checks the options, unpacks, decodes and reports progress.

import { Regex } from "../../api/regex.ts";
import { isBytes, wrongType } from "../../arguments.ts";
import { Locale } from "../../locale/locale.ts";
import { LogDecoder } from "../decode/decoder.ts";
import { resolveEncoding, Utf8Encoder } from "../decode/encoding.ts";
import { hasBrotliName, isUnknown } from "../decode/formats.ts";
import { isUtf8 } from "../decode/utf8.ts";
import type { Host } from "../host.ts";
import { type ChunkSearch, ScanIterator } from "./iterator.ts";
import { opener, type ScanSource } from "./source.ts";

/** How a source is read. */
export interface ReadOptions {
  /** A label that TextDecoder knows, such as "windows-1252". UTF-8 and UTF-16 need none. */
  encoding?: string;
  /** Cancels the source, and ends the scan with the signal's reason. */
  signal?: AbortSignal;
  /** Called with the bytes taken from the source so far, before any unpacking. */
  onProgress?(bytesRead: number): void;
  /** Called once for each way in which the text's encoding could hide a match. */
  onWarning?(message: string): void;
}

/** The keys of `ReadOptions`. */
export const READ_OPTION_NAMES = ["encoding", "signal", "onProgress", "onWarning"];

/**
 * Runs a search over the text of `source`. The search is given UTF-8 in chunks that may end anywhere, even inside a
 * character, and that are good only until it has been run through.
 */
export function searchSource<T>(
  source: ScanSource,
  options: ReadOptions,
  makeSearch: (host: Host) => ChunkSearch<Uint8Array, T>,
): AsyncIterableIterator<T> {
  const open = opener(source);
  const { signal } = options;
  if (signal !== undefined && typeof signal?.throwIfAborted !== "function") {
    throw wrongType("signal", "an AbortSignal", signal);
  }
  const encoding = resolveEncoding("encoding", options.encoding);
  const onProgress = callback("onProgress", options.onProgress);
  const host: Host = {
    warn: callback("onWarning", options.onWarning),
    encodingOption: 'the "encoding" option',
    refuse(format) {
      throw new Error(`the data is packed with ${format}, and only gzip and zstd can be read; unpack it first`);
    },
    indexOfNul,
    isUtf8,
  };
  // A File has a name, and Node's stream of a file a path.
  const { name, path } = source as { name?: unknown; path?: unknown };
  const search = new DecodedSearch(makeSearch(host), encoding, host, onProgress, hasBrotliName(name ?? path));
  return new ScanIterator(search, open, signal);
}

function callback<T>(name: string, value: T | undefined): T | undefined {
  if (value !== undefined && typeof value !== "function") throw wrongType(name, "a function", value);
  return value;
}

let nul: Regex | undefined;

/** Uint8Array's `indexOf` is a plain loop, and would take longer than the search itself. */
function indexOfNul(bytes: Uint8Array): number {
  nul ??= new Regex("\0", { locale: Locale.C });
  return nul.find(bytes)?.start ?? -1;
}

/** Larger chunks are taken in pieces, which bounds the results in hand and the time between chances to cancel. */
export const PIECE_SIZE = 256 * 1024;

/** Puts a decoder in front of a search of text. */
class DecodedSearch<T> implements ChunkSearch<unknown, T> {
  private decoder: LogDecoder;
  private encoder: Utf8Encoder | null = null;
  private bytesRead = 0;

  constructor(
    private readonly search: ChunkSearch<Uint8Array, T>,
    encoding: string | undefined,
    private readonly host: Host,
    private readonly onProgress: ((bytesRead: number) => void) | undefined,
    private readonly mayBeBrotli: boolean,
  ) {
    this.decoder = new LogDecoder(encoding, host);
  }

  *push(chunk: unknown): Iterable<T[]> {
    if (typeof chunk === "string") {
      // Strings have been decoded already, so `encoding` does not describe them.
      if (this.bytesRead === 0) this.decoder = new LogDecoder("utf-8", this.host);
      this.encoder ??= new Utf8Encoder();
      yield* this.read(this.encoder.push(chunk));
    } else {
      if (this.encoder !== null) yield* this.read(this.encoder.end());
      yield* this.read(pieces(bytesOf(chunk)));
    }
  }

  *end(): Iterable<T[]> {
    if (this.encoder !== null) yield* this.read(this.encoder.end());
    yield* this.pass(this.decoder.end());
    yield* this.search.end();
  }

  *salvage(): Iterable<T[]> {
    yield* this.pass(this.decoder.settle());
    yield* this.search.salvage();
  }

  private *read(chunks: Iterable<Uint8Array>): Iterable<T[]> {
    for (const chunk of chunks) {
      if (this.mayBeBrotli && this.bytesRead === 0 && isUnknown(chunk)) this.host.refuse("brotli");
      this.bytesRead += chunk.length;
      this.onProgress?.(this.bytesRead);
      yield* this.pass(this.decoder.push(chunk));
    }
  }

  private *pass(texts: Iterable<Uint8Array>): Iterable<T[]> {
    for (const text of texts) {
      yield* this.search.push(text);
      // A little packed data can hold gigabytes with no line's end, and the scan must be able to stop in them.
      yield [];
    }
  }
}

function bytesOf(chunk: unknown): Uint8Array {
  if (isBytes(chunk)) return chunk;
  // By its tag, so that one from another realm passes.
  if (Object.prototype.toString.call(chunk).endsWith("ArrayBuffer]")) return new Uint8Array(chunk as ArrayBuffer);
  throw wrongType("each chunk of source", "a string, a Uint8Array or an ArrayBuffer", chunk);
}

function* pieces(chunk: Uint8Array): Iterable<Uint8Array> {
  // A plain view, because a Buffer's `subarray` is several times slower.
  for (let at = 0; at < chunk.length; at += PIECE_SIZE) {
    yield new Uint8Array(chunk.buffer, chunk.byteOffset + at, Math.min(PIECE_SIZE, chunk.length - at));
  }
}
