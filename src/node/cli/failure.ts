import { getSystemErrorMap } from "./builtins.ts";

/** A mistake in how the command was called. */
export class UsageError extends Error {}

/** Node's code for an error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** An error in the words that other commands use, without Node's code and system call. */
export function reasonOf(error: unknown): string {
  const { errno, code, message } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "Is a directory";
  const reason = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return reason === undefined ? message : reason[0].toUpperCase() + reason.slice(1);
}
