// `scan` makes one pass over the bytes to find colour codes, and another for the NULs that betray mixed encodings.
// Together they cost as much as a plain search, and most logs have neither. So the page looks for both at once, and only
// the first time that it reads each part of a file. It asks `scan` for those passes once it has seen cause.

import { Locale, Regex, scan } from "leftmost";

/** NUL, and the two openings of a terminal escape, as bytes. */
const CONTROLS = new Regex("[\0\x1b]|\xc2\x9b", { locale: Locale.C });

/** Ends a reading that has to go on with more care. */
export class ControlFound extends Error {}

export class Lookout {
  hasFound = false;
  #clearUpTo = 0;

  /** Passes on the chunks, which start at `offset`, and throws in place of one that holds a control. */
  async *watch(chunks: AsyncIterable<Uint8Array>, offset: number): AsyncGenerator<Uint8Array> {
    let start = offset;
    for await (const chunk of chunks) {
      const end = start + chunk.length;
      // U+009B takes two bytes, and the chunk may begin with the second.
      if (end > this.#clearUpTo && (chunk[0] === 0x9b || CONTROLS.test(chunk))) {
        this.hasFound = true;
        throw new ControlFound();
      }
      if (start <= this.#clearUpTo) this.#clearUpTo = Math.max(this.#clearUpTo, end);
      start = end;
      yield chunk;
    }
  }
}

const answers = new WeakMap<Regex, Promise<boolean>>();

/** Whether `scan` would warn that text in a legacy code page can hide this pattern's matches. */
export function mindsEncoding(regex: Regex): Promise<boolean> {
  const answer = answers.get(regex) ?? warnsOfLegacyText(regex);
  answers.set(regex, answer);
  return answer;
}

async function warnsOfLegacyText(regex: Regex): Promise<boolean> {
  let warns = false;
  const onWarning = (): void => {
    warns = true;
  };
  for await (const _ of scan(regex, new Blob(["caf", Uint8Array.of(0xe9), "\n"]), { onWarning }));
  return warns;
}
