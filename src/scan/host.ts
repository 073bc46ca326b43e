// What `scan` and the command each do in their own way while they read a log.

import type { Format } from "./formats.ts";

export interface Host {
  /** Called at most once for each cause. Where it is undefined, the causes are not looked for. */
  warn: ((message: string) => void) | undefined;
  /** What the user calls the way to name an encoding. */
  encodingOption: string;
  /** Called for a packed format that cannot be read. If it returns, the bytes are taken as they are. */
  refuse(format: Format): void;
  /** Node has native code for these two. */
  indexOfNul(bytes: Uint8Array): number;
  isUtf8(bytes: Uint8Array): boolean;
}
