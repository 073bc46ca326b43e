import { expect } from "vitest";
import { Regex, RegexError } from "../../src/index.ts";

/** The text with each match in «», or the code of the error. Checks that bytes give the same as a string. */
export function outcome(pattern: string, text: string, options = {}) {
  let regex: Regex;
  try {
    regex = new Regex(pattern, options);
  } catch (error) {
    if (error instanceof RegexError) return error.code;
    throw error;
  }
  const marked = regex.replaceAll(text, "«$&»");
  expect(new TextDecoder().decode(regex.replaceAll(new TextEncoder().encode(text), "«$&»"))).toBe(marked);
  return marked;
}

/** `expected` is a text with its matches in «», or the code of an error. */
export function check(pattern: string, expected: string, options = {}) {
  expect(outcome(pattern, expected.replaceAll(/[«»]/g, ""), options)).toBe(expected);
}
