// Checks on what callers pass in. Each error names the argument.

/** What can be searched: a string, or bytes, which are read as UTF-8 unless the locale is `Locale.C`. */
export type Text = string | Uint8Array;

export function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return `an object (${Object.prototype.toString.call(value).slice(8, -1)})`;
}

export function wrongType(name: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${name} must be ${expected}, not ${describe(value)}`);
}

/** Also true for a Uint8Array from another realm, which `instanceof` misses. */
export function isBytes(value: unknown): value is Uint8Array {
  return (
    value instanceof Uint8Array ||
    (ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array")
  );
}

export function checkText(name: string, value: unknown): asserts value is Text {
  if (typeof value !== "string" && !isBytes(value)) throw wrongType(name, "a string or a Uint8Array", value);
}

export function checkString(name: string, value: unknown): asserts value is string {
  if (typeof value !== "string") throw wrongType(name, "a string", value);
}

/** Accepts `undefined`, or an object that has only known keys. */
export function checkOptions(name: string, value: unknown, known: readonly string[]): void {
  if (value === undefined) return;
  if (typeof value !== "object" || value === null || Array.isArray(value)) throw wrongType(name, "an object", value);
  for (const key in value) {
    if (!known.includes(key)) throw new TypeError(`unknown key "${key}" in ${name}; known are ${known.join(", ")}`);
  }
}

export function flag(name: string, value: unknown, fallback = false): boolean {
  if (value === undefined) return fallback;
  if (typeof value !== "boolean") throw wrongType(name, "true or false", value);
  return value;
}

/** One of `choices`; the first is the default. */
export function choice<T extends string>(name: string, value: unknown, choices: readonly T[]): T {
  if (value === undefined) return choices[0];
  checkString(name, value);
  if (!choices.includes(value as T)) {
    throw new RangeError(`${name} must be one of ${choices.join(", ")}, not ${describe(value)}`);
  }
  return value as T;
}

export function integer(name: string, value: unknown, fallback: number, min: number, max: number): number {
  if (value === undefined) return fallback;
  if (typeof value !== "number") throw wrongType(name, "a number", value);
  if (!Number.isInteger(value) || value < min || value > max) {
    throw new RangeError(`${name} must be an integer from ${min} to ${max}, not ${value}`);
  }
  return value;
}
