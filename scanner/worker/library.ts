// The open logs together: their names, their order and their zone.

import { Regex } from "leftmost";
import type { Contents, LogChoices, Note } from "../messages.ts";
import { isUnreadable } from "../unreadable.ts";
import { offsetName, Zone } from "../zone.ts";
import type { Listing, Origin } from "./archives/members.ts";
import { Log } from "./log.ts";
import type { Clock } from "./time/clock.ts";
import { Dating } from "./time/dating.ts";
import { reasonFor, UNREADABLE } from "./wording.ts";

/** How much of all the files is searched for a date that settles day and month. More would hold up the first rows. */
const MOST_READ_FOR_DATES = 32 * 1024 * 1024;
const MOST_LINES_FOR_DATES = 2000;
/** One of a date's first two numbers is over 12. */
const TELLING_DATE = new Regex(
  String.raw`\b(?:(?:1[3-9]|[23]\d)[-/.]\d?\d|\d?\d[-/.](?:1[3-9]|[23]\d))\b[-/.\d]*,? \d?\d:`,
  {
    dialect: "enhanced",
  },
);

/** A log as one search reads it. */
export interface Source {
  log: Log;
  /** Its place in `Contents`. */
  id: number;
  name: string;
  clock: Clock | undefined;
  /** For timestamps that name none. */
  zone: Zone;
  /** Its first time and perhaps its last. */
  ends: number[];
}

export class Library {
  readonly contents: Contents;
  /** Oldest first: by their first timestamps, or failing that by when they were saved. */
  readonly #logs: Log[];

  /** `onProgress` is given the share of the logs that are open, and may throw to stop. */
  static async open(
    { members, unread }: Listing,
    encoding: string | undefined,
    onProgress: (share: number) => void,
  ): Promise<Library> {
    const nameOf = namer([...members, ...unread]);
    const omissions: Note[] = [];
    for (const each of unread) {
      const message = (await isUnreadable(each.file)) ? UNREADABLE : reasonFor(each.cause);
      omissions.push({ name: nameOf(each), message, isError: true });
    }
    const logs: Log[] = [];
    for (const [i, member] of members.entries()) {
      onProgress(i / members.length);
      const log = await Log.open(member, encoding);
      // A file that was chosen by itself is searched whatever it holds.
      if (!log.isBinary || member.path === member.file.name) logs.push(log);
      else omissions.push({ name: nameOf(member), message: "it is binary, so it is not searched", isError: false });
    }
    const unsettled = logs.filter(({ dating }) => dating?.isGuess);
    for (const log of unsettled) await lookForDates(log, MOST_READ_FOR_DATES / unsettled.length).catch(() => {});
    Dating.reconcile(logs.flatMap(({ dating }) => dating ?? []));
    return new Library(logs, omissions, nameOf);
  }

  private constructor(logs: Log[], omissions: Note[], nameOf: (origin: Origin) => string) {
    const seen = new Map<string, number>();
    const described = logs.map((log) => {
      const { path, savedAt, bytes } = log.member;
      const first = log.dating?.clock().first;
      seen.set(path, (seen.get(path) ?? 0) + 1);
      const info = {
        key: `${seen.get(path)} ${path}`,
        name: nameOf(log.member),
        size: bytes.size,
        namesZone: first && !Number.isNaN(first.offset),
        orders: log.dating?.orders ?? [],
      };
      return { log, info, first, start: first ? first.written - (first.offset || 0) || savedAt : savedAt };
    });
    described.sort((a, b) => a.start - b.start);
    this.#logs = described.map(({ log }) => log);
    const zone = offsetName(described.find(({ info }) => info.namesZone)?.first?.offset || 0);
    this.contents = { logs: described.map(({ info }) => info), omissions, zone };
  }

  sourceAt(id: number, choices: LogChoices): Source | undefined {
    const log = this.#logs[id];
    if (log === undefined) return undefined;
    const { key, name, orders } = this.contents.logs[id];
    const choice = choices.get(key);
    const clock = log.dating?.clock(orders.find((order) => order === choice?.order));
    const zone = Zone.of(choice?.zone ?? this.contents.zone);
    const ends = log.ends.map((line) => clock?.timeOf(line, zone) ?? Number.NaN).filter((time) => !Number.isNaN(time));
    return { log, id, name, clock, zone, ends };
  }

  /** Those that are not hidden. */
  sources(choices: LogChoices): Source[] {
    return this.contents.logs.flatMap(
      ({ key }, id) => (!choices.get(key)?.isHidden && this.sourceAt(id, choices)) || [],
    );
  }
}

/** The members of a lone archive need not repeat its name. */
function namer(origins: Origin[]): (origin: Origin) => string {
  const isAlone = origins.every(({ opened }) => opened === 0);
  return ({ path, file }) => (isAlone && path.startsWith(`${file.name}/`) ? path.slice(file.name.length + 1) : path);
}

async function lookForDates(log: Log, most: number): Promise<void> {
  let count = 0;
  for await (const { lines, bytesRead } of log.batches(TELLING_DATE, {})) {
    log.dating?.learn(lines.map(({ text }) => text));
    count += lines.length;
    // With a year of two digits every line may match, and still not tell.
    if (!log.dating?.isGuess || bytesRead > most || count > MOST_LINES_FOR_DATES) return;
  }
}
