// Runs one job, checks its result, and reports the time and memory that it took.
import { HUGE_BOUNDS, UNTRUSTED } from "../scenarios/hostile.ts";
import { LARGE_JOBS } from "../scenarios/large.ts";

export const SCENARIOS = { large: LARGE_JOBS, bounds: HUGE_BOUNDS, untrusted: UNTRUSTED };

export interface Usage {
  ms: number;
  wasm: number;
  /** How far the process grew at its peak: the JavaScript heap, buffers, Wasm memory and compiled code. */
  resident: number;
  /** The limit that stopped the job, if one did. */
  limit?: string;
}

/** The package keeps its instance to itself, so watch for it being made. */
function watchWasmMemories(): WebAssembly.Memory[] {
  const memories: WebAssembly.Memory[] = [];
  WebAssembly.Instance = class extends WebAssembly.Instance {
    constructor(module: WebAssembly.Module, imports?: WebAssembly.Imports) {
      super(module, imports);
      memories.push(...Object.values(this.exports).filter((value) => value instanceof WebAssembly.Memory));
    }
  };
  return memories;
}

export default async function memory({ group, name }: { group: keyof typeof SCENARIOS; name: string }): Promise<Usage> {
  const memories = watchWasmMemories();
  const leftmost = await import("leftmost");
  const work = SCENARIOS[group][name](leftmost);
  const before = process.memoryUsage.rss();
  const start = performance.now();
  let limit: string | undefined;
  try {
    await work();
  } catch (error) {
    if (group === "large" || !(error instanceof leftmost.LimitError)) throw error;
    limit = error.limit;
  }
  const ms = performance.now() - start;
  const wasm = memories.reduce((total, { buffer }) => total + buffer.byteLength, 0);
  return { ms, wasm, resident: process.resourceUsage().maxRSS * 1024 - before, limit };
}
