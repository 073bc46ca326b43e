// What `scan` and the command each do in their own way while they read a log.

import type { Format } from "./decode/formats.ts";

/** The caller's side of reading a log. */
export interface Host {
  /** Called at most once for each cause. Where it is undefined, the causes are not looked for. */
  warn: ((message: string) => void) | undefined;
  /** What the user calls the way to name an encoding. */
  encodingOption: string;
  /** The most memory that a zstd frame may take for the text that it refers back to. The default is 128 MiB. */
  largestWindow?: number;
  /** Called for a packed format that cannot be read. If it returns, the bytes are taken as they are. */
  refuse(format: Format): void;
  /** Node has native code for these two. */
  indexOfNul(bytes: Uint8Array): number;
  /** Whether the bytes are valid UTF-8. */
  isUtf8(bytes: Uint8Array): boolean;
}
