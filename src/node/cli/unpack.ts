// Unpacks with native code, which is faster than `scan`'s own and runs beside the search: Node's zlib, and the system's
// tools. The modules for both are loaded only when a packed file is met.

import type { Writable } from "node:stream";
import { damaged, type Format, truncated } from "../../scan/formats.ts";
import { Gunzip } from "../../scan/gunzip.ts";
import { fstatSync } from "./builtins.ts";
import { ChunkReader } from "./chunks.ts";
import { STDIN } from "./descriptors.ts";

const UNPACKED_CHUNK_SIZE = 1024 * 1024;

export const TOOL_FORMATS: readonly Format[] = ["xz", "bzip2", "zstd"];

/** What those tools say of a file that was cut short. */
const TRUNCATION_WORDS = ["Unexpected end", "ends unexpectedly", "premature end"];

/** The unpacked content of a file that began with `head`, or null to leave it to `LogDecoder`. */
export async function unpack(
  format: Format,
  head: Uint8Array,
  reader: ChunkReader,
): Promise<AsyncIterable<Uint8Array> | null> {
  // A pipe may be live, and `LogDecoder` passes on each line as soon as it comes.
  const isFile = fstatSync(reader.fd).isFile();
  if (format === "gzip") return isFile && reader.fd !== STDIN ? gunzipFile(head, reader) : null;
  return TOOL_FORMATS.includes(format) && (isFile || format !== "zstd") ? throughTool(format, head, reader) : null;
}

/**
 * Node's zlib drops the last of its output at a fault, and ignores what follows the end. So unless all is well the
 * file is unpacked again with `Gunzip`, which goes on from where zlib stopped and names the fault.
 */
async function* gunzipFile(head: Uint8Array, reader: ChunkReader): AsyncIterable<Uint8Array> {
  const { createGunzip } = await import("node:zlib");
  const options = { chunkSize: UNPACKED_CHUNK_SIZE, readableHighWaterMark: 2 * UNPACKED_CHUNK_SIZE };
  const stream = createGunzip(options);
  let given = 0;
  try {
    feed(stream, head, reader).catch((error) => stream.destroy(error));
    for await (const chunk of stream) {
      yield plain(chunk);
      given += chunk.length;
    }
    if (stream.bytesWritten === fstatSync(reader.fd).size) return;
  } catch {
    // The second reading meets the same fault.
  }
  const gunzip = new Gunzip();
  for (const packed of new ChunkReader(reader.fd, 0).rest()) {
    for (const chunk of gunzip.push(packed)) {
      if (given < chunk.length) yield chunk.subarray(Math.max(0, given));
      given -= chunk.length;
    }
  }
  gunzip.end();
}

/** Null if the tool is not installed. It is given the data on standard input, and so never sees a file's name. */
async function throughTool(
  format: Format,
  head: Uint8Array,
  reader: ChunkReader,
): Promise<AsyncIterable<Uint8Array> | null> {
  const { spawn } = await import("node:child_process");
  const tool = spawn(format, ["-dc"]);
  const hasStarted = await new Promise((resolve) =>
    tool.on("spawn", () => resolve(true)).on("error", () => resolve(false)),
  );
  if (!hasStarted) return null;
  const status = new Promise((resolve) => tool.on("close", (code, signal) => resolve(code ?? signal)));
  let complaint = "";
  tool.stderr.on("data", (text) => (complaint += text));
  // A tool that stops reading says why itself.
  tool.stdin.on("error", () => {});
  feed(tool.stdin, head, reader).catch((error) => tool.stdout.destroy(error));
  return (async function* () {
    try {
      for await (const chunk of tool.stdout) yield plain(chunk);
      // bzip2 ends well after it has ignored data at the end.
      if ((await status) !== 0 || complaint !== "") {
        const cause = complaint.trim().split("\n")[0] || `${format} ended with ${await status}`;
        throw TRUNCATION_WORDS.some((words) => cause.includes(words)) ? truncated(format) : damaged(format, cause);
      }
    } finally {
      tool.stdin.destroy();
      tool.kill();
    }
  })();
}

/** Stops reading as soon as `sink` is destroyed, since the file may be closed by then. */
async function feed(sink: Writable, head: Uint8Array, reader: ChunkReader): Promise<void> {
  for (let chunk = head; chunk.length > 0; chunk = reader.next()) {
    const failure = await new Promise((resolve) => sink.write(Buffer.from(chunk), resolve));
    if (failure || sink.destroyed) return;
  }
  sink.end();
}

/** A Buffer's `subarray` is several times slower. */
function plain(chunk: Buffer): Uint8Array {
  return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.length);
}
