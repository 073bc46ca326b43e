import { type Path, pathsTaken } from "../../src/engine/paths.ts";
import { engine } from "../../src/engine/wasm/instance.ts";
import { views } from "../../src/engine/wasm/views.ts";

/** How many times `work` takes a route. */
export function timesTaken(path: Path, work: () => void) {
  engine();
  const count = () => pathsTaken(views.words)[path];
  const before = count();
  work();
  return count() - before;
}

/** How many steps the module takes for `work`. */
export function stepsOf(work: () => void) {
  const before = engine().exports.steps();
  work();
  return engine().exports.steps() - before;
}
