// The one cache of compiled patterns. Code written for RegExp makes the same pattern again and again, since engines
// keep what they compile. What is shared holds no state that a caller can see.

import { lengthOf } from "../strings.ts";

/** In units of a pattern's source. Each entry also weighs a fixed amount, so about 2,000 usual patterns fit. */
const CAPACITY = 2 ** 20;
const ENTRY_WEIGHT = 450;
const HEAVIEST = CAPACITY / 4;
/** The settings of one source are compared in turn, and a caller may name other limits each time. */
const MOST_PER_SOURCE = 16;

/** One kind of thing that is made from a source and settings. */
export interface Maker<Settings, Made> {
  make(source: string, settings: Settings): Made;
  same(left: Settings, right: Settings): boolean;
  /** What it holds beyond the length of its source, in the same units. */
  weigh(made: Made): number;
}

interface Entry {
  readonly source: string;
  readonly maker: unknown;
  readonly settings: unknown;
  readonly made: unknown;
  readonly weight: number;
  /** Since it was last at the head of the queue. */
  wasUsed: boolean;
}

/** Not a Map: V8 gives a property's name a copy of its own, so a source that is a slice keeps no long string alive. */
const bySource: Record<string, Entry[] | undefined> = /* @__PURE__ */ Object.create(null);
const queue = /* @__PURE__ */ new Set<Entry>();
let totalWeight = 0;

export function recent<Settings, Made>(maker: Maker<Settings, Made>, source: string, settings: Settings): Made {
  if (lengthOf(source) > HEAVIEST) return maker.make(source, settings);
  let entries = bySource[source];
  if (entries === undefined) bySource[source] = entries = [];
  for (let i = 0; i < entries.length; i++) {
    const entry = entries[i];
    if (entry.maker !== maker || !maker.same(entry.settings as Settings, settings)) continue;
    entry.wasUsed = true;
    return entry.made as Made;
  }
  try {
    const made = maker.make(source, settings);
    add(
      { source, maker, settings, made, weight: ENTRY_WEIGHT + lengthOf(source) + maker.weigh(made), wasUsed: false },
      entries,
    );
    return made;
  } finally {
    if (entries.length === 0) delete bySource[source];
  }
}

/** The oldest entries make room, but one that has been used goes to the back of the queue. */
function add(entry: Entry, entries: Entry[]): void {
  if (entry.weight > HEAVIEST) return;
  if (entries.push(entry) > MOST_PER_SOURCE) remove(entries[0]);
  totalWeight += entry.weight;
  if (totalWeight > CAPACITY) {
    for (const oldest of queue) {
      // Making room for several at once spares each a search for the head.
      if (totalWeight <= CAPACITY - CAPACITY / 16) break;
      if (oldest.wasUsed) {
        oldest.wasUsed = false;
        queue.delete(oldest);
        queue.add(oldest);
      } else remove(oldest);
    }
  }
  queue.add(entry);
}

function remove(entry: Entry): void {
  queue.delete(entry);
  const entries = bySource[entry.source] as Entry[];
  entries.splice(entries.indexOf(entry), 1);
  if (entries.length === 0) delete bySource[entry.source];
  totalWeight -= entry.weight;
}
