// pako fills tables as it loads. In the bundles, scripts/defer-libraries.ts moves that work inside this function.

import { ZStream, zlibInflate, zlibInflateInit2, zlibInflateReset } from "pako";

/** The parts of pako that `Gunzip` uses. */
export interface Zlib {
  ZStream: typeof ZStream;
  inflate: typeof zlibInflate;
  init: typeof zlibInflateInit2;
  reset: typeof zlibInflateReset;
}

/** Call it only once gzip is met. */
export default function loadZlib(): Zlib {
  return { ZStream, inflate: zlibInflate, init: zlibInflateInit2, reset: zlibInflateReset };
}
