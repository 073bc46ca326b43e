import type { LogDecoder } from "../../scan/decoder.ts";
import { readSome } from "./descriptors.ts";

/** On 500 MB this took a sixth less CPU time than 96 KiB did, and twice as much gained little. */
const CHUNK_SIZE = 768 * 1024;

const buffer = new Uint8Array(CHUNK_SIZE);

/** The rest of a file, through `decoder` if there is one. Each chunk is good until the next is asked for. */
export function* chunksOf(fd: number, decoder: LogDecoder | null): Iterable<Uint8Array> {
  try {
    for (let length = readSome(fd, buffer); length > 0; length = readSome(fd, buffer)) {
      if (decoder === null) yield buffer.subarray(0, length);
      else yield* decoder.push(buffer.subarray(0, length));
    }
    if (decoder !== null) yield* decoder.end();
  } catch (error) {
    if (decoder !== null) yield* decoder.settle();
    throw error;
  }
}
