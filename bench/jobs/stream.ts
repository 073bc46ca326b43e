// Sends a generated log through one way of replacing or finding, and reports its time, its memory and what came out.
import type * as Leftmost from "leftmost";
import { generatedLog } from "../lib/generated.ts";

export interface Task {
  /** In JavaScript's notation. */
  pattern: string;
  /** Without one, the matches are only found. */
  replacement?: string;
}

export interface Run {
  task: Task;
  way: "leftmost" | "RegExp";
  bytes: number;
  chunkSize: number;
}

export interface Outcome {
  seconds: number;
  /** Bytes of output, or matches. */
  count: number;
  /** The most memory that the process held in each quarter of the input. */
  resident: number[];
}

const CHUNKS_PER_SAMPLE = 64;
const KEY = `-----BEGIN KEY-----\n${"QUJDREVGR0hJSktMTU5PUFFSU1RVVldYWVo=\n".repeat(40)}-----END KEY-----\n`;
const SECRETS = `login by ann.lee@example.com with ghp_${"a1B2".repeat(9)}\n`;

/** Whole copies of one block, so that both ways see the same text and making it costs nothing. */
function logStream({ bytes, chunkSize }: Run, resident: number[]): ReadableStream<Uint8Array> {
  const block = new TextEncoder().encode(generatedLog(20_000).replace(/(?:.*\n){200}/g, `$&${SECRETS}`) + KEY);
  let sent = 0;
  let chunks = 0;
  return new ReadableStream({
    pull(controller): void {
      const at = sent % block.length;
      const chunk = block.subarray(at, at + Math.min(chunkSize, bytes - sent));
      const quarter = Math.floor((4 * sent) / bytes);
      if (chunks++ % CHUNKS_PER_SAMPLE === 0)
        resident[quarter] = Math.max(resident[quarter], process.memoryUsage.rss());
      controller.enqueue(chunk);
      sent += chunk.length;
      if (sent === bytes) controller.close();
    },
  });
}

/** The usual way: decodes, and hands over the whole lines of each chunk, and at the end the rest. */
function byLines<T>(use: (lines: string[], isLast: boolean) => T): TransformStream<Uint8Array, T> {
  const decoder = new TextDecoder();
  let rest = "";
  return new TransformStream({
    transform(chunk, controller): void {
      const lines = (rest + decoder.decode(chunk, { stream: true })).split("\n");
      rest = lines.pop() as string;
      if (lines.length > 0) controller.enqueue(use(lines, false));
    },
    flush: (controller) => controller.enqueue(use([rest + decoder.decode()], true)),
  });
}

function withRegExp({ pattern, replacement }: Task, log: ReadableStream<Uint8Array>): Promise<number> {
  const regExp = new RegExp(pattern, "g");
  const encoder = new TextEncoder();
  const stage = byLines((lines, isLast): { length: number } => {
    if (replacement === undefined) return lines.flatMap((line) => [...line.matchAll(regExp)]);
    return encoder.encode(lines.map((line) => line.replace(regExp, replacement)).join("\n") + (isLast ? "" : "\n"));
  });
  return totalLength(log.pipeThrough(stage));
}

async function withLeftmost(leftmost: typeof Leftmost, task: Task, log: ReadableStream<Uint8Array>): Promise<number> {
  const regex = new leftmost.Regex(task.pattern, { dialect: "javascript" });
  if (task.replacement !== undefined) {
    return totalLength(log.pipeThrough(leftmost.replaceStream(regex, task.replacement)));
  }
  let count = 0;
  for await (const _ of leftmost.scanMatches(regex, log)) count++;
  return count;
}

async function totalLength(stream: ReadableStream<{ length: number }>): Promise<number> {
  let total = 0;
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) total += next.value.length;
  return total;
}

export default async function stream(run: Run): Promise<Outcome> {
  const leftmost = await import("leftmost");
  const resident = [0, 0, 0, 0];
  const log = logStream(run, resident);
  const start = performance.now();
  const count = await (run.way === "RegExp" ? withRegExp(run.task, log) : withLeftmost(leftmost, run.task, log));
  return { seconds: (performance.now() - start) / 1000, count, resident };
}
