import { Locale, RegexError } from "../../../src/index.ts";
import { resolveOptions } from "../../../src/syntax/options.ts";
import { parseRegex } from "../../../src/syntax/regex.ts";
import { bruteForceAt } from "../../support/brute-force.ts";
import { Reference } from "../../support/reference.ts";
import type { Member, Oracle, Spans } from "./oracle.ts";

/** The brute-force matcher on our own parser's tree. Null if the pattern is refused. */
export function posixOracle({ source, options }: Member): Oracle | null {
  let pattern: ReturnType<typeof parseRegex>;
  try {
    pattern = parseRegex(source, resolveOptions(options));
  } catch (error) {
    if (error instanceof RegexError) return null;
    throw error;
  }
  return (text) => {
    const subject = new Reference(text, options.locale === Locale.C);
    const { chars, offsets } = subject;
    const byEdges: ReturnType<typeof bruteForceAt>[] = [];
    return ({ start = 0, anchored, notBol = false, notEol = false }) => {
      const edges = 2 * Number(notBol) + Number(notEol);
      byEdges[edges] ??= bruteForceAt(pattern, chars, { notBol, notEol });
      for (let from = subject.indexAt(start); from <= chars.length; from++) {
        const spans = byEdges[edges](from);
        if (spans) return spans.map((span) => span && [offsets[span[0]], offsets[span[1]]]) as Spans;
        if (anchored) break;
      }
      return null;
    };
  };
}
