// Finds the lines that hold a match. The whole text is searched at once, and line ends are found only around a match.

import { Call, Link } from "../abi/boundary";
import { Field, Trait } from "../abi/bytecode";
import { Bookmark } from "../bookmark";
import { Dfa } from "../dfa/cache";
import { Budget } from "../groups/budget";
import { falseAlarm, findStarts, STARTS, Starts } from "../prefilter/index";
import { Running } from "../program";
import { Bytes } from "../text/bytes";
import { isCrlf, readByLines } from "../text/classes";
import { LF, LineFeeds, Text, Window } from "../text/window";
import { Words } from "../words";
import { MATCH, Match } from "./records";
import { findAny, tryAt } from "./regular";
import { verify } from "./verified";

/**
 * Finds up to `most` lines from `start`, where a line begins, and returns how many. With a `results` address, writes
 * the start, end and number of each.
 */
export function findLines(start: i32, call: i32, most: i32, results: usize): i32 {
  const program = Running.program;
  const resumes = (call & Call.Resume) != 0;
  const numbered = results != 0;
  const verifies = program.has(Trait.Verifies);
  const mayPassHorizon = Text.length >= program.field(Field.Horizon);
  const match = changetype<Match>(MATCH);
  const bookmark = Bookmark.shared();
  readByLines((call & Call.Crlf) != 0);
  if (numbered) {
    LineFeeds.upTo = start;
    LineFeeds.count = resumes ? bookmark.previous : 0;
  }
  let position = start;
  let count = 0;

  while (count < most && position < Text.length) {
    const inside = program.has(Trait.StartsAtEdge) ? findAtLineStarts(position) : findAny(position);
    // What follows the last line feed is a line only if it is not empty.
    if (inside < 0 || (inside == Text.length && lineStart(inside, inside - 1) == inside)) {
      position = Text.length;
      break;
    }
    const floor = position;
    const lineFeed = nextLineFeed(inside);
    position = min(lineFeed + 1, Text.length);
    if (!results && !verifies && !mayPassHorizon) {
      count++;
      continue;
    }
    const number = numbered ? LineFeeds.before(lineFeed) + 1 : 0;
    const end = isCrlf(lineFeed - 1) ? lineFeed - 1 : lineFeed;
    const first = lineStart(inside, floor);
    Budget.pass(first - floor);
    const lastStart = program.has(Trait.StartsAtEdge) ? first : end;
    match.slots = 0;
    if (verifies && !verify(first, lastStart, end, match)) continue;
    program.checkHorizon(end - first);
    if (results) {
      Words.set(results, count * 3, first);
      Words.set(results, count * 3 + 1, end);
      Words.set(results, count * 3 + 2, number);
    }
    count++;
  }
  bookmark.position = position < Text.length ? position : -1;
  bookmark.previous = numbered ? LineFeeds.before(position) : 0;
  bookmark.deadEnds = 0;
  bookmark.debt = Budget.debt();
  return count;
}

/** For a pattern anchored by `^`: one try for each line in which the prefilter allows a start. */
function findAtLineStarts(start: i32): i32 {
  let position = start;
  const starts = changetype<Starts>(STARTS);
  while (position < Text.length && findStarts(position, starts)) {
    const last = starts.last;
    position = starts.first == position ? position : nextLineFeed(starts.first - 1) + 1;
    for (; position <= last && position < Text.length; position = nextLineFeed(position) + 1) {
      const end = tryAt(position, Link.Match);
      if (end >= 0) return end;
      falseAlarm(Dfa.forward().position - position);
    }
  }
  return -1;
}

/** The first line feed at or after `start`, or the length of the text. */
function nextLineFeed(start: i32): i32 {
  const wanted = i8x16.splat(<i8>LF);
  for (let position = start; position < Text.length; position = Window.end) {
    Window.reach(position);
    for (const end = Window.end; position < end; position += 64) {
      const mask = Bytes.equal64(Window.base + position, wanted);
      if (!mask) continue;
      if (position + <i32>ctz(mask) < end) return position + <i32>ctz(mask);
      break;
    }
  }
  return Text.length;
}

/** The start of the line that holds `inside`, or `floor` if that is later. */
function lineStart(inside: i32, floor: i32): i32 {
  const wanted = i8x16.splat(<i8>LF);
  for (let position = inside; position > floor; position = Window.start) {
    Window.reachBack(position - 1);
    for (const stop = max(floor, Window.start); position > stop; position -= 64) {
      const mask = Bytes.equal64(Window.base + position - 64, wanted);
      if (!mask) continue;
      if (position - <i32>clz(mask) > stop) return position - <i32>clz(mask);
      break;
    }
  }
  return floor;
}
