import { MAX_WINDOW } from "../../../assembly/abi/boundary.ts";
import type { Text } from "../../arguments.ts";
import { engine } from "./instance.ts";

export function countLineFeeds(text: Text): number {
  const shared = engine();
  const count = shared.exports.lineFeeds(text.length, shared.enter(text, 0, MAX_WINDOW), MAX_WINDOW);
  shared.leave();
  return count;
}
