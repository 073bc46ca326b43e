// Time zones. An instant is milliseconds since 1970. A wall time is what a clock in the zone shows, written as if UTC.

const MINUTE = 60_000;
const DAY = 1440 * MINUTE;
/** Clocks change only at a multiple of this. */
const PERIOD = 15 * MINUTE;
const MOST_REMEMBERED = 100_000;
const OFFSET = /^(?:UTC|GMT)?(?:([-+−])(\d\d?)(?::?([0-5]\d))?(?::\d\d)?)?$/i;

/** Such as "UTC+05:30", as milliseconds ahead of UTC. */
function offsetIn(name: string): number | undefined {
  const [found, sign, hours = 0, minutes = 0] = OFFSET.exec(name) ?? [];
  if (!found || Number(hours) > 23) return undefined;
  return (60 * Number(hours) + Number(minutes)) * (sign === "+" || !sign ? MINUTE : -MINUTE);
}

export function offsetName(offset: number): string {
  if (offset === 0) return "UTC";
  return `UTC${offset < 0 ? "-" : "+"}${new Date(Math.abs(offset)).toISOString().slice(11, 16)}`;
}

/** The zone that someone means by an offset, a name or its city, such as "los angeles". */
export function zoneNamed(typed: string): string | undefined {
  const offset = offsetIn(typed.replaceAll(" ", ""));
  if (offset !== undefined) return offsetName(offset);
  const name = typed.trim().replaceAll(" ", "_");
  const ending = `/${name.toLowerCase()}`;
  const listed = Intl.supportedValuesOf("timeZone").find((zone) => `/${zone.toLowerCase()}`.endsWith(ending));
  // Browsers differ on which of a zone's names they list, as with Asia/Kolkata and Asia/Calcutta.
  return listed ?? [name, `Asia/${name}`, `Europe/${name}`].find((zone) => zone.includes("/") && isKnown(zone));
}

function isKnown(timeZone: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone }));
  } catch {
    return false;
  }
}

const zones = new Map<string, Zone>();

export class Zone {
  readonly name: string;
  readonly #fixed: number | undefined;
  readonly #format: Intl.DateTimeFormat | undefined;
  /** By period. Asking `Intl` takes longer than all else that is done with a result. */
  readonly #offsets = new Map<number, number>();

  /** `name` is one that `zoneNamed` gives. */
  static of(name: string): Zone {
    const zone = zones.get(name) ?? new Zone(name);
    zones.set(name, zone);
    return zone;
  }

  private constructor(name: string) {
    this.name = name;
    this.#fixed = offsetIn(name);
    if (this.#fixed !== undefined) return;
    this.#format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
  }

  toWall(instant: number): number {
    return instant + (this.#fixed ?? this.#offsetAt(instant));
  }

  /** A time that comes twice, as the clocks go back, is the first of the two unless that is well before `after`. */
  toInstant(wall: number, after = -Infinity): number {
    if (this.#fixed !== undefined) return wall - this.#fixed;
    const [early, late] = [wall - this.#offsetAt(wall - DAY), wall - this.#offsetAt(wall + DAY)];
    if (early === late || this.toWall(late) !== wall) return early;
    return this.toWall(early) === wall && !(early < after - MINUTE) ? early : late;
  }

  #offsetAt(instant: number): number {
    if (Number.isNaN(instant)) return 0;
    const period = Math.floor(instant / PERIOD);
    let offset = this.#offsets.get(period);
    if (offset === undefined) {
      const written = this.#format?.formatToParts(instant).find(({ type }) => type === "timeZoneName");
      offset = offsetIn(written?.value ?? "") ?? 0;
      if (this.#offsets.size === MOST_REMEMBERED) this.#offsets.clear();
      this.#offsets.set(period, offset);
    }
    return offset;
  }
}
