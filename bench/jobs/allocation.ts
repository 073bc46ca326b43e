// Counts the bytes of JavaScript heap that a call allocates.
import { GCProfiler, getHeapStatistics } from "node:v8";

export interface Input {
  method: "test" | "exec";
  pattern: string;
  text: string;
  asBytes: boolean;
  calls: number;
}

export default async function allocation({ method, pattern, text, asBytes, calls }: Input): Promise<number> {
  const { Regex } = await import("leftmost");
  const regex = new Regex(pattern);
  const subject = asBytes ? new TextEncoder().encode(text) : text;
  const callMany = (): void => {
    for (let i = 0; i < calls; i++) regex[method](subject);
  };
  callMany();

  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  callMany();
  let allocated = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    allocated += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return allocated / calls;
}
