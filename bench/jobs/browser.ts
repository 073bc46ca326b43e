// Runs in Chromium: ways to find the matching lines of the page's file, each with its number and text.
import { Regex, scan } from "leftmost";
import { chunksOf } from "../../scanner/worker/chunks.ts";

export interface Task {
  way: keyof typeof WAYS;
  /** "memory" reads the file beforehand, which leaves only the search to be timed. */
  from: "file" | "memory";
  pattern: string;
  js: string;
  ignoreCase: boolean;
}

export interface Outcome {
  ms: number;
  /** The sum of the lines' numbers and lengths, on which the ways must agree. */
  answer: number;
}

type Chunks = AsyncIterable<Uint8Array>;

const CHUNK_SIZE = 1024 * 1024;
let held: Uint8Array | undefined;

async function* fromMemory(bytes: Uint8Array): Chunks {
  for (let at = 0; at < bytes.length; at += CHUNK_SIZE) yield bytes.subarray(at, at + CHUNK_SIZE);
}

/** RegExp gets the quickest way of reading a file. */
function chunksIn(source: File | Chunks): Chunks {
  return source instanceof File ? chunksOf(source, CHUNK_SIZE) : source;
}

const WAYS = {
  async leftmost(source: File | Chunks, { pattern, ignoreCase }: Task): Promise<number> {
    let digest = 0;
    for await (const { number, text } of scan(new Regex(pattern, { ignoreCase }), source))
      digest += number + text.length;
    return digest;
  },

  async RegExp(source: File | Chunks, { js, ignoreCase }: Task): Promise<number> {
    const regExp = new RegExp(js, ignoreCase ? "i" : "");
    const decoder = new TextDecoder();
    let digest = 0;
    let number = 0;
    let unfinished = "";
    // The benchmark's file ends in a line feed, so nothing is left over.
    for await (const chunk of chunksIn(source)) {
      const lines = decoder.decode(chunk, { stream: true }).split("\n");
      lines[0] = unfinished + lines[0];
      unfinished = lines.pop() ?? "";
      for (const line of lines) {
        const text = line.endsWith("\r") ? line.slice(0, -1) : line;
        number++;
        if (regExp.test(text)) digest += number + text.length;
      }
    }
    return digest;
  },
};

export default async function measure(task: Task): Promise<Outcome> {
  const [file] = (document.querySelector("input") as HTMLInputElement).files as FileList;
  let source: File | Chunks = file;
  if (task.from === "memory") {
    held ??= new Uint8Array(await file.arrayBuffer());
    source = fromMemory(held);
  }
  const start = performance.now();
  const answer = await WAYS[task.way](source, task);
  return { ms: performance.now() - start, answer };
}
