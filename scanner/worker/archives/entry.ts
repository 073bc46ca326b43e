import type { Bytes } from "./bytes.ts";

/** A file in an archive. */
export interface Entry {
  path: string;
  savedAt: number;
  /** As the archive gives it. */
  size: number;
  /** Throws if it cannot be read, and says why. */
  open(): Promise<Bytes>;
}
