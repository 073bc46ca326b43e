import { type Path, pathsTaken } from "../../src/engine/paths.ts";
import { engine } from "../../src/engine/wasm/instance.ts";

/** How many times `work` takes a route. */
export function timesTaken(path: Path, work: () => void) {
  const count = () => pathsTaken(engine().memory.words)[path];
  const before = count();
  work();
  return count() - before;
}
