import { readFileSync } from "node:fs";
import { homedir, userInfo } from "node:os";
import { orUndefined } from "../or-undefined.ts";

/** The home directory of a login name, or of the process for "". Undefined if the system does not know it. */
export function homeOf(login: string): string | undefined {
  // A container may have no record of its user, and Windows has no password file.
  if (login === "") return orUndefined(homedir);
  const self = orUndefined(() => userInfo());
  if (self?.username === login) return self.homedir;
  // Node has no getpwnam, so other users are known only from the local file.
  const records = orUndefined(() => readFileSync("/etc/passwd", "utf8"))?.split("\n");
  return records?.map((record) => record.split(":")).find(([name]) => name === login)?.[5];
}
