// A loop of rules shows one short string to many patterns in a row. This remembers that string, so that it is copied
// into the module once, and summarised once. It holds no answer, and lets go of the string when the caller's turn ends.

import type { Requirement } from "../compile/requirement.ts";

/** Longer strings are not screened, copied ahead or remembered. */
export const LONGEST_SHORT = 2048;

/** Comparing strings has a cost, so it rests while each text meets only one pattern. */
const MOST_LONELY = 16;
const MEETINGS_AT_REST = 1024;

class ShortText {
  text = "";
  /** The `Call` flags that say where in the module its copy is, or 0. */
  copy = 0;
  /** The text holds the grams whose entry is `stamp`, and perhaps none of the rest. */
  grams: Uint8Array = new Uint8Array(0);
  stamp = 0;
  summarised = false;
  /** The engine supplies this. It fills in `grams` and `stamp`. */
  summariser: (text: string) => void = () => {};
  /** How many patterns have met it. */
  private meetings = 0;
  /** Texts in a row that only one pattern met; or, below zero, the meetings left to pass over. */
  private lonely = 0;
  private releasing = false;

  /** Notes that a pattern meets `text`, and says whether there is a summary of it. */
  meet(text: string): boolean {
    if (this.lonely < 0) {
      this.lonely++;
      return false;
    }
    if (text === this.text && this.summarised) {
      this.meetings++;
      return true;
    }
    return this.meetAnew(text);
  }

  /** Makes sure that there is a summary of `text`. */
  open(text: string): void {
    this.lonely = 0;
    if (text !== this.text) this.replace(text);
    if (!this.summarised) this.summarise();
  }

  /** Whether the summary meets a requirement. What it lacks is tried first next time, since the next text may lack it too. */
  meets(requirement: Requirement): boolean {
    const { grams, choices } = requirement;
    const { grams: held, stamp } = this;
    for (let i = 0; i < grams.length; i++) {
      if (held[grams[i]] === stamp) continue;
      requirement.lead = grams[i];
      return false;
    }
    for (let i = 0; i < choices.length; i++) {
      if (!this.meetsOne(choices[i])) return moveToFront(choices, i);
    }
    return true;
  }

  private meetsOne(ways: readonly Requirement[]): boolean {
    const { grams: held, stamp } = this;
    for (let i = 0; i < ways.length; i++) {
      const way = ways[i];
      if (held[way.lead] === stamp && this.meets(way)) return true;
    }
    return false;
  }

  private meetAnew(text: string): boolean {
    if (text !== this.text) {
      this.lonely = this.meetings > 1 ? 0 : this.lonely + 1;
      this.replace(text);
    }
    // An equal string may be another object, and comparing with that one would be slow every time.
    this.text = text;
    if (++this.meetings > worthSummarising(text) && !this.summarised) this.summarise();
    if (this.lonely === MOST_LONELY) {
      this.lonely = -MEETINGS_AT_REST;
      this.forget();
    }
    return this.summarised;
  }

  private forget(): void {
    this.text = "";
    this.copy = 0;
    this.summarised = false;
  }

  private replace(text: string): void {
    const wasPopular = this.meetings > 2 * worthSummarising(text);
    this.text = text;
    this.copy = 0;
    this.meetings = 0;
    this.summarised = false;
    if (wasPopular) this.summarise();
    if (!this.releasing) this.releaseSoon();
  }

  /** A short string can be a slice that keeps a long one alive. */
  private releaseSoon(): void {
    this.releasing = true;
    Promise.resolve().then(() => {
      this.forget();
      this.releasing = false;
    });
  }

  private summarise(): void {
    this.summariser(this.text);
    this.summarised = true;
  }
}

/** A summary costs about as much as this many patterns take without one. */
function worthSummarising(text: string): number {
  return 4 + (text.length >> 5);
}

function moveToFront<T>(list: T[], index: number): false {
  const item = list[index];
  list[index] = list[0];
  list[0] = item;
  return false;
}

export const shortText: ShortText = /* @__PURE__ */ new ShortText();
