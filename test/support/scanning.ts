import type { ScannedLine } from "../../src/index.ts";

/** Gives `bytes` in chunks of the sizes that `size` picks, all in one buffer that it spoils after each. */
export async function* chunked(bytes: Uint8Array, size: () => number) {
  const buffer = new Uint8Array(bytes.length + 1);
  for (let at = 0; at < bytes.length; ) {
    const chunk = bytes.subarray(at, at + size());
    at += chunk.length;
    buffer.set(chunk, 1);
    yield buffer.subarray(1, 1 + chunk.length);
    buffer.fill(0x3f, 0, 1 + chunk.length);
  }
}

export async function* sourceOf(...chunks: (string | Uint8Array)[]) {
  yield* chunks;
}

/** The lines of a scan, and the error that ended it if one did. */
export async function outcome(scanning: AsyncIterable<ScannedLine>) {
  const lines: ScannedLine[] = [];
  try {
    for await (const line of scanning) lines.push(line);
  } catch (error) {
    return { lines, texts: lines.map(({ text }) => text), error };
  }
  return { lines, texts: lines.map(({ text }) => text), error: undefined };
}

export async function collect(scanning: AsyncIterable<ScannedLine>) {
  const { lines, error } = await outcome(scanning);
  if (error !== undefined) throw error;
  return lines;
}

export async function texts(scanning: AsyncIterable<ScannedLine>) {
  return (await collect(scanning)).map(({ text }) => text);
}

/** What `scan` must report, worked out on the whole text with `RegExp`. */
export function expectedLines(text: string, pattern: RegExp, options = {}) {
  const { invert, crlf, before, after } = { invert: false, crlf: true, before: 0, after: 0, ...options };
  const head = Buffer.from(text).subarray(0, 65536);
  const endsAtCr = head.includes("\r") && !head.includes("\n");
  const lines = text.split(crlf ? (endsAtCr ? /\r\n?|\n/ : /\r?\n/) : "\n");
  if (lines.at(-1) === "") lines.pop();
  const selected = lines.map((line) => pattern.test(line) !== invert);
  return lines
    .map((line, i) => ({ number: i + 1, text: line, context: !selected[i] }))
    .filter((_, i) => selected.slice(Math.max(0, i - after), i + before + 1).includes(true));
}
