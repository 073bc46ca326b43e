// One seeded round of reading a stream: any source, packing and encoding, cut into any chunks, and ended in any way.
// What comes out is held to the same matcher's results on the whole text, which the other rounds check.

import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { gzipSync } from "node:zlib";
import { Regex, RegexSet, replaceStream, scan, scanMatches } from "../../../src/index.ts";
import { randomAlphabet } from "../../support/generate.ts";
import { Random } from "../../support/random.ts";
import { drawMember, drawOptions, type Family } from "../draw.ts";
import { oracleOf } from "../model.ts";
import { Feed, SOURCES } from "../sources.ts";
import { decided } from "../trial.ts";

const ENCODINGS: Record<string, (text: string) => Uint8Array> = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE": (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16(),
};
const ENDINGS = ["end", "end", "break", "abort", "failure"] as const;
const READINGS = 4;

function chunksOf(random: Random, bytes: Uint8Array) {
  const largest = random.pick([1, 3, 20, 1000]);
  const chunks: Uint8Array[] = [];
  for (let at = 0; at < bytes.length; at += chunks[chunks.length - 1].length) {
    chunks.push(new Uint8Array(bytes.subarray(at, at + random.below(largest + 1))));
  }
  return chunks;
}

function expectedLines(matcher, text: string, { invert, crlf, before, after }) {
  const selected = new Set(Array.from(matcher.lines(Buffer.from(text), { invert, crlf }), ({ number }) => number));
  return Array.from(new Regex("^").lines(text, { crlf }))
    .filter(({ number }) => [...selected].some((near) => number >= near - before && number <= near + after))
    .map(({ number, text }) => [number, text, !selected.has(number)]);
}

function expectedMatches(regex: Regex, text: string) {
  const bytes = Buffer.from(text);
  return Array.from(regex.matchAll(bytes), (match) => [
    1 + bytes.subarray(0, match.index).filter((byte) => byte === 0x0a).length,
    match.index,
    ...Array.from(match, (group) => group && Buffer.from(group).toString()),
  ]);
}

/** Reads as a caller would, and leaves by `ending` once it has `wanted` results. */
async function read(start, pick, ending: (typeof ENDINGS)[number], wanted: number, reason: Error) {
  const controller = new AbortController();
  const results: unknown[] = [];
  try {
    for await (const result of start(controller.signal)) {
      results.push(pick(result));
      if (results.length === wanted && ending === "break") break;
      if (results.length === wanted && ending === "abort") controller.abort(reason);
    }
  } catch (error) {
    return { results, error };
  }
  return { results, error: undefined };
}

async function checkReading(random: Random, matcher: Regex | RegexSet, text: string, context: object) {
  const encoding = random.pick(["UTF-8", ...Object.keys(ENCODINGS)]);
  const kind = random.pick(Object.keys(SOURCES));
  const ending = random.pick(ENDINGS.filter((each) => kind !== "Blob" || each !== "failure"));
  const byMatches = matcher instanceof Regex && random.chance(0.5);
  const options = {
    invert: random.chance(0.2),
    crlf: random.chance(0.7),
    before: random.pick([0, 0, 2]),
    after: random.pick([0, 0, 1]),
  };
  const encoded = ENCODINGS[encoding](text);
  const split = random.below(encoded.length + 1);
  const members = random.pick([[], [], [encoded], [encoded.subarray(0, split), encoded.subarray(split)]]);
  const chunks = chunksOf(
    random,
    members.length > 0 ? Buffer.concat(members.map((member) => gzipSync(member))) : encoded,
  );
  if (ending === "failure") chunks.length = random.below(chunks.length + 1);
  const expected = byMatches ? expectedMatches(matcher, text) : expectedLines(matcher, text, options);
  const wanted = 1 + random.below(expected.length);
  const sizes = chunks.map(({ length }) => length).join();
  Object.assign(context, {
    text,
    encoding,
    kind,
    gzipMembers: members.length,
    sizes,
    byMatches,
    options,
    ending,
    wanted,
  });

  const reason = new Error("stop");
  const feed = new Feed(chunks, ending === "failure" ? reason : undefined);
  const source = SOURCES[kind](feed);
  const start = (signal) =>
    byMatches ? scanMatches(matcher, source, { signal }) : scan(matcher, source, { ...options, signal });
  const pick = (each) =>
    byMatches ? [each.number, each.offset, each.text, ...each.captures] : [each.number, each.text, each.context];
  const { results, error } = await read(start, pick, ending, wanted, reason);

  const count = ending === "end" ? expected.length : ending === "failure" ? results.length : wanted;
  deepStrictEqual(results, expected.slice(0, count));
  strictEqual(error, ending === "failure" || (ending === "abort" && expected.length > 0) ? reason : undefined);
  await new Promise(setImmediate);
  ok(feed.isClosed, "the source was left open");
  ok(!(source instanceof ReadableStream && source.locked), "the stream was left locked");
}

async function checkReplacing(random: Random, regex: Regex, text: string, context: object) {
  const bytes = Buffer.from(text);
  if (random.chance(0.3)) bytes[random.below(bytes.length)] = 0xff;
  const chunks = chunksOf(random, bytes);
  const template = random.pick(["", "<$&>", "[$1|$2]é"]);
  Object.assign(context, {
    replaceStream: template,
    bytes: [...bytes].join(),
    sizes: chunks.map(({ length }) => length).join(),
  });
  const output = SOURCES.ReadableStream(new Feed(chunks)).pipeThrough(replaceStream(regex, template));
  const observed = Buffer.from(await new Response(output).arrayBuffer());
  strictEqual(observed.toString("latin1"), Buffer.from(regex.replaceAll(bytes, template)).toString("latin1"));
}

/** Returns how many readings were compared. */
export async function checkStreamRound(seed: number, family: Family) {
  const random = new Random(Math.imul(seed, 0x27d4eb2f));
  const alphabet = randomAlphabet(random, family !== "posix");
  const options = { ...drawOptions(random, family), locale: undefined };
  const isSet = random.chance(0.2);
  const members = random.list(1, isSet ? 3 : 1, () => drawMember(random, alphabet, options, false));
  if (!decided(() => members.every(oracleOf), false)) return 0;
  const sources = members.map(({ source }) => source);
  const matcher = isSet ? new RegexSet(sources, options) : new Regex(sources[0], options);

  for (let reading = 0; reading < READINGS; reading++) {
    // A line feed comes first, so that a CR alone never ends a line.
    const text = `\n${random.list(0, 120, () => random.pick([...alphabet, ...alphabet, "z", "\n", "\r\n"])).join("")}`;
    const context = { sources, patternOptions: options };
    try {
      if (matcher instanceof Regex && reading === 0) await checkReplacing(random, matcher, text, context);
      else await checkReading(random, matcher, text, context);
    } catch (cause) {
      throw new Error(`a stream differs\n${JSON.stringify(context)}`, { cause });
    }
  }
  return READINGS;
}
