// Drives `replaceStream` and `scanMatches` over given chunks.

import { type Regex, replaceStream, scanMatches } from "../../src/index.ts";

export function cutEvery(bytes: Uint8Array, size: number) {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size));
}

/** What has come out after each chunk, in all, and last after the end. Each byte is one character. */
export async function outputsAfter(regex: Regex, replacement, chunks: Uint8Array[]) {
  const stream = replaceStream(regex, replacement);
  const writer = stream.writable.getWriter();
  const outputs: string[] = [];
  let output = "";
  const write = async () => {
    for (const chunk of chunks) {
      await writer.write(chunk);
      outputs.push(output);
    }
    await writer.close();
  };
  const read = async () => {
    for await (const bytes of stream.readable) output += Buffer.from(bytes).toString("latin1");
  };
  await Promise.all([read(), write()]);
  return [...outputs, output];
}

export async function scanned(regex: Regex, chunks: (Uint8Array | string)[], options = {}) {
  async function* source() {
    yield* chunks;
  }
  const matches = [];
  for await (const match of scanMatches(regex, source(), options)) matches.push(match);
  return matches;
}

/** What `scanMatches` should give, worked out from `matchAll`. */
export function matchesIn(regex: Regex, bytes: Uint8Array) {
  const decode = (part) => part && Buffer.from(part).toString();
  const named = (groups) =>
    Object.setPrototypeOf(Object.fromEntries(Object.entries(groups).map(([name, part]) => [name, decode(part)])), null);
  let [number, counted] = [1, 0];
  return Array.from(regex.matchAll(bytes), (match) => {
    for (; counted < match.index; counted++) if (bytes[counted] === 0x0a) number++;
    const [text, ...captures] = Array.from(match, decode);
    return { text, number, offset: match.index, captures, ...(match.groups && { groups: named(match.groups) }) };
  });
}
