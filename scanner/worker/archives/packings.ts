// Looks inside gzip, zstd and Brotli, which may hold a tar.

import { formatOf, hasBrotliName } from "../../../src/scan/decode/formats.ts";
import { Unzstd } from "../../../src/scan/decode/zstd/unzstd.ts";
import { type Bytes, blobBytes, USUAL_BUFFER } from "./bytes.ts";
import { Inflated } from "./inflated.ts";

/** A DecompressionStream unpacks all of a chunk at once, however much that is. */
const BROTLI_PIECE = 4096;
const BROTLI = "brotli" as CompressionFormat;

export type Packing = "gzip" | "zstd" | "brotli";

/** Brotli has no signature, so it goes by the name. */
export function packingOf(path: string, head: Uint8Array): Packing | undefined {
  const format = formatOf(head, true);
  if (format === "gzip" || format === "zstd") return format;
  return format === "plain" && hasBrotliName(path) ? "brotli" : undefined;
}

export function canUnpackBrotli(): boolean {
  try {
    return Boolean(new DecompressionStream(BROTLI));
  } catch {
    return false;
  }
}

export function unpacked(bytes: Bytes, packing: Packing): AsyncIterable<Uint8Array> {
  if (packing === "gzip") return new Inflated(bytes, "gzip").read(0, Infinity);
  const chunks = bytes.read(0, Infinity, USUAL_BUFFER);
  return packing === "zstd" ? unzstd(chunks) : unbrotli(chunks);
}

async function* unzstd(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stage = new Unzstd();
  for await (const chunk of chunks) yield* stage.push(chunk);
  yield* stage.end();
}

export async function* unbrotli(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream(BROTLI);
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  let sourceFault: unknown;
  let isWriting = false;
  async function feed(): Promise<void> {
    for await (const chunk of chunks) {
      isWriting = true;
      for (let at = 0; at < chunk.length; at += BROTLI_PIECE) await writer.write(chunk.slice(at, at + BROTLI_PIECE));
      isWriting = false;
    }
    isWriting = true;
    await writer.close();
  }
  feed()
    .catch((error) => {
      if (!isWriting) sourceFault = error;
      return writer.abort();
    })
    .catch(() => {});
  try {
    for (let read = await reader.read(); !read.done; read = await reader.read()) yield read.value;
  } catch (cause) {
    throw sourceFault ?? new Error("the Brotli data is damaged or truncated", { cause });
  } finally {
    reader.cancel().catch(() => {});
  }
}

/**
 * The decoders of zstd and Brotli cannot be copied, so their data cannot be read from the middle. It is packed again as
 * gzip, which the browser keeps. A fault ends it early, and is given with it.
 */
export async function repacked(chunks: AsyncIterable<Uint8Array>): Promise<{ bytes: Bytes; fault: unknown }> {
  const { readable, writable } = new CompressionStream("gzip");
  const blob = new Response(readable).blob();
  const writer = writable.getWriter();
  let fault: unknown;
  try {
    for await (const chunk of chunks) await writer.write(chunk.slice());
  } catch (error) {
    fault = error;
  }
  await writer.close();
  return { bytes: new Inflated(blobBytes(await blob), "gzip"), fault };
}
