// Bash expands braces first, as text. Most can be read as plain alternatives instead, which costs nothing however many
// there are. But `[{a,b}]` is `[a]` or `[b]`, `{@,+}(a)` has two operators, and `+({a,b})` does not match `ab`.
// Such braces are written out here, within the brackets or the group where that is enough.

import type { GlobOptions } from "../glob-options.ts";
import { Spans } from "./spans.ts";
import { depthChange, firstMark, Mark, sliceWord, spliceWord, type Word } from "./word.ts";
import type { BraceWriter } from "./writing-out.ts";

type Span = readonly [start: number, end: number];

/** Words that together match what `word` does, and whose braces, brackets and groups nest as a parser expects. */
export function untangle(word: Word, options: GlobOptions, writer: BraceWriter): Word[] {
  const done: Word[] = [];
  const pending = [word];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const span = firstMark(next) < 0 ? undefined : findTangle(next, options, writer);
    if (!span) done.push(next);
    else if (holdsWholeBraces(next, span)) {
      writer.spend(next.text.length);
      pending.push(spliceWord(next, ...span, listOf(writer.writeWhile(sliceWord(next, ...span), firstMark))));
    } else for (const each of writer.write(next, firstMark(next, ...span))) pending.push(each);
  }
  return done;
}

function findTangle(word: Word, options: GlobOptions, writer: BraceWriter): Span | undefined {
  const { text, marks } = word;
  const spans = new Spans(text, options);
  // Brackets come first, since they decide which parentheses count.
  for (let at = 0; at < text.length; at = spans.afterAtom(at)) {
    if (firstMark(word, at, spans.bracketEnd(at)) >= 0) return [at, spans.bracketEnd(at) + 1];
  }
  /** Up to here, the parentheses hold no braces. */
  let clear = 0;
  for (let at = 0; at < text.length; at = spans.afterAtom(at)) {
    const end = at < clear ? 0 : spans.groupEnd(at) || spans.parenthesisEnd(at);
    if (!end) continue;
    if (text[at] === "(" && at > 0 && marks[at - 1] !== Mark.None) return [at - 1, at];
    const span: Span = [at, end + 1];
    if (firstMark(word, ...span) < 0) clear = end;
    else if ("*+!".includes(text[at]) || !holdsWholeBraces(word, span, "|()")) return span;
    else {
      // Parentheses nested in these will be read again.
      writer.spend(end - at);
      if (spans.groupEnd(at)) at++;
    }
  }
  return undefined;
}

/** Whether every brace with a mark in the span lies inside it, and has none of the `barred` characters. */
function holdsWholeBraces({ text, marks }: Word, [start, end]: Span, barred = ""): boolean {
  let depth = 0;
  for (let at = start; at < end; at++) {
    if (depth === 0 && (marks[at] === Mark.Comma || marks[at] === Mark.Close)) return false;
    if (depth > 0 && barred.includes(text[at])) return false;
    depth += depthChange(marks[at]);
  }
  return depth === 0;
}

function listOf(words: readonly Word[]): Word {
  return {
    text: `{${words.map(({ text }) => text).join(",")}}`,
    marks: Mark.List + words.map(({ marks }) => marks).join(Mark.Comma) + Mark.Close,
  };
}
