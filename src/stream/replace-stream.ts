import type { ExecBuilder } from "../api/exec-array.ts";
import { Regex, type Replacement } from "../api/regex.ts";
import { checkReplacement, expand, piecesOf } from "../api/replace.ts";
import { type Piece, TEXT_AFTER, TEXT_BEFORE } from "../api/template.ts";
import { ByteBuilder } from "../api/text.ts";
import { isBytes, type Text, wrongType } from "../arguments.ts";
import { Call } from "../engine/matcher.ts";
import { NO_BYTES } from "../scan/bytes.ts";
import { reachOf } from "./reach.ts";
import type { SettledMatches } from "./settled.ts";
import { StreamWindow } from "./window.ts";

type Controller = TransformStreamDefaultController<Uint8Array>;
type Callback = (...parts: unknown[]) => unknown;

/**
 * Replaces every match in a stream of bytes, as `replaceAll` would in all of them at once.
 *
 * @example
 * const masked = response.body.pipeThrough(replaceStream(new Regex("(token=)[a-z0-9]+"), "$1***"));
 */
export function replaceStream(
  regex: Regex,
  replacement: Replacement<Uint8Array>,
): TransformStream<Uint8Array, Uint8Array> {
  if (!(regex instanceof Regex)) throw wrongType("regex", "a Regex", regex);
  const { matcher, builder } = regex.compiled;
  const pieces = typeof replacement === "function" ? null : templateOf(replacement, builder);
  const needsGroups = pieces === null || pieces.some((piece) => typeof piece === "number" && piece > 0);
  const window = new StreamWindow(reachOf(matcher), needsGroups ? Call.Groups : 0);

  function passOn(matches: SettledMatches, controller: Controller): void {
    const output = new ChunkOutput(matches.text);
    let copied = matches.start;
    while (matches.advance()) {
      output.copy(copied, matches.spans[matches.at]);
      copied = matches.spans[matches.at + 1];
      if (pieces !== null) expand(pieces, matches, output);
      else output.add(call(replacement as Callback, builder, matches));
    }
    output.copy(copied, matches.frontier);
    const bytes = output.finish();
    if (bytes.length > 0) controller.enqueue(bytes);
  }

  return new TransformStream({
    transform(chunk, controller): void {
      if (!isBytes(chunk)) throw wrongType("each chunk", "a Uint8Array", chunk);
      for (const matches of window.push(chunk)) passOn(matches, controller);
    },
    flush: (controller) => passOn(window.end(), controller),
  });
}

/** Allocating is the larger part of the work, so there is room to grow a little, and no copy to trim what is left. */
class ChunkOutput extends ByteBuilder {
  constructor(private readonly text: Uint8Array) {
    super(text.length + (text.length >> 4));
  }

  copy(start: number, end: number): void {
    this.addPart(this.text, start, end);
  }

  override finish(): Uint8Array {
    return 2 * this.length > this.bytes.length ? this.bytes.subarray(0, this.length) : super.finish();
  }
}

function templateOf(replacement: unknown, builder: ExecBuilder): (Piece | Uint8Array)[] {
  checkReplacement(replacement, NO_BYTES);
  const pieces = piecesOf(replacement, builder, NO_BYTES);
  if (pieces.includes(TEXT_BEFORE) || pieces.includes(TEXT_AFTER)) {
    throw new RangeError("a replacement in a stream cannot use $` or $', which need the whole text; write $$ for a $");
  }
  return pieces;
}

/** The callback gets copies, since the window is used again, and nothing in the place of the whole text. */
function call(callback: Callback, builder: ExecBuilder, matches: SettledMatches): Text {
  const parts: unknown[] = matches.groups((bytes) => bytes.slice());
  const groups = builder.byName(parts);
  parts.push(matches.offset + matches.spans[matches.at], undefined);
  if (groups !== undefined) parts.push(groups);
  const value = callback(...parts);
  return isBytes(value) ? value : `${value}`;
}
