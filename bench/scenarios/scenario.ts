export type Leftmost = typeof import("leftmost");

/** Makes its input, which is not counted, and returns the work. The work throws if its result is wrong. */
export type Scenario = (leftmost: Leftmost) => () => unknown;

/** Made from a Buffer, so that the string is flat before the work begins. */
export function repeated(unit: string, times: number): string {
  return Buffer.alloc(unit.length * times, unit).toString("latin1");
}
