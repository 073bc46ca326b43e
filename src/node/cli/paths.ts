import { bytesOf } from "./argv.ts";

/** Bytes only where it is not UTF-8, since strings cost far less to join and to open. */
export type Path = string | Buffer;

export function pathOf(argument: string): Path {
  const bytes = bytesOf(argument);
  return bytes.toString() === argument ? argument : bytes;
}

export function join(first: Path, second: Path): Path {
  if (typeof first === "string" && typeof second === "string") return first + second;
  return Buffer.concat([Buffer.from(first), Buffer.from(second)]);
}
