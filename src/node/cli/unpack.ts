// Unpacks with native code, which is faster than `scan`'s own and runs beside the search: Node's zlib, and the system's
// tools. The modules for both are loaded only when a packed file is met.

import { damaged, type Format, truncated } from "../../scan/decode/formats.ts";
import { Gunzip } from "../../scan/decode/gunzip.ts";
import { Unzstd } from "../../scan/decode/zstd/unzstd.ts";
import type { Stage } from "../../scan/stage.ts";
import type { ChunkReader } from "./chunks.ts";
import { feed, plain, throughZlib, ZLIB_OPTIONS } from "./feed.ts";
import { withoutPadding } from "./padding.ts";

type Unpacked = AsyncIterable<Uint8Array>;

/** The largest that zstd writes. */
export const LARGEST_WINDOW = 2 ** 31;

/** The formats that only the tool of the same name can read. */
export const TOOL_FORMATS: readonly Format[] = ["xz", "bzip2"];

/** Through these the tools take flags, which could make them skip data or keep quiet about it. */
const TOOL_VARIABLES = ["XZ_OPT", "XZ_DEFAULTS", "BZIP", "BZIP2"];

/** What the tools say of a file that was cut short. */
const TRUNCATION_WORDS = ["Unexpected end", "ends unexpectedly"];

/** The unpacked content of a file that began with `head`, or null to leave it to `LogDecoder`. */
export async function unpack(format: Format, head: Uint8Array, reader: ChunkReader): Promise<Unpacked | null> {
  if (TOOL_FORMATS.includes(format)) return throughTool(format, [], withoutPadding(format, reader.rest(head)));
  // A pipe may be live, and `LogDecoder` passes on each line as soon as it comes.
  const again = reader.again();
  if (again === null) return null;
  if (format === "gzip") return orElse(gunzip(head, reader), () => new Gunzip(), again);
  const chunks = format === "zstd" ? await throughTool(format, ["--long=31"], reader.rest(head)) : null;
  return chunks && orElse(chunks, () => new Unzstd(LARGEST_WINDOW), again);
}

/**
 * Native code drops the last of its output at a fault, and refuses padding. So unless all is well the file is unpacked
 * again as a pipe would be, which goes on from where the first reading stopped and names any fault.
 */
async function* orElse(native: Unpacked, makeStage: () => Stage, again: ChunkReader): Unpacked {
  let given = 0;
  try {
    for await (const chunk of native) {
      yield chunk;
      given += chunk.length;
    }
  } catch {
    const stage = makeStage();
    for (const packed of again.rest()) {
      for (const chunk of stage.push(packed)) {
        if (given < chunk.length) yield chunk.subarray(Math.max(0, given));
        given -= chunk.length;
      }
    }
    stage.end();
  }
}

async function* gunzip(head: Uint8Array, reader: ChunkReader): Unpacked {
  const stream = (await import("node:zlib")).createGunzip(ZLIB_OPTIONS);
  yield* throughZlib(stream, reader.rest(head));
  if (reader.next().length > 0 || stream.bytesWritten < reader.bytesRead) throw new Error("zlib left data unread");
}

/** Null if the tool is not installed. It is given the data on standard input, and so never sees a file's name. */
async function throughTool(format: Format, flags: string[], packed: Iterable<Uint8Array>): Promise<Unpacked | null> {
  const { spawn } = await import("node:child_process");
  const env: NodeJS.ProcessEnv = { ...process.env, LC_ALL: "C" };
  for (const name of TOOL_VARIABLES) delete env[name];
  const tool = spawn(format, ["-dc", ...flags], { env });
  const hasStarted = await new Promise((resolve) =>
    tool.on("spawn", () => resolve(true)).on("error", () => resolve(false)),
  );
  if (!hasStarted) return null;
  const status = new Promise((resolve) => tool.on("close", (code, signal) => resolve(code ?? signal)));
  let remarks = "";
  tool.stderr.on("data", (text) => (remarks += text));
  // A tool that stops reading says why itself.
  tool.stdin.on("error", () => {});
  feed(tool.stdin, packed).then(
    () => tool.stdin.end(),
    (error) => tool.stdout.destroy(error),
  );
  return (async function* () {
    try {
      for await (const chunk of tool.stdout) yield plain(chunk);
      // bzip2 ends well after it has ignored data at the end.
      if ((await status) === 0 && !remarks.includes("trailing garbage")) return;
      if (TRUNCATION_WORDS.some((words) => remarks.includes(words))) throw truncated(format);
      throw damaged(format, remarks.trim().split("\n")[0] || `${format} ended with ${await status}`);
    } finally {
      tool.stdin.destroy();
      tool.kill();
    }
  })();
}
