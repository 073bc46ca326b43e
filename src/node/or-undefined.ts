/** The result of a look-up whose failure needs no report. */
export function orUndefined<T>(lookUp: () => T): T | undefined {
  try {
    return lookUp();
  } catch {
    return undefined;
  }
}
