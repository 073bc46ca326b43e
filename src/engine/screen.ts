// Rules short strings out before a search, for less than the search would cost.

const MAX_CREDIT = 64;
/** How many texts to let through unseen, once most have passed. */
const REST = 4096;

export class Screen {
  /** Negative while resting. */
  private credit = MAX_CREDIT;

  /** Looks for `needles`, one of which every match holds; or without them, asks `mayMatch`. */
  constructor(
    private readonly needles: readonly string[] | null,
    private readonly skimmer: { mayMatch(text: string): boolean },
  ) {}

  rulesOut(text: string): boolean {
    if (this.credit < 0) {
      if (++this.credit === 0) this.credit = MAX_CREDIT;
      return false;
    }
    if (this.needles === null ? this.skimmer.mayMatch(text) : holdsAny(text, this.needles)) {
      this.credit = this.credit >= 3 ? this.credit - 3 : -REST;
      return false;
    }
    if (this.credit < MAX_CREDIT) this.credit++;
    return true;
  }
}

function holdsAny(text: string, needles: readonly string[]): boolean {
  for (let i = 0; i < needles.length; i++) if (text.includes(needles[i])) return true;
  return false;
}
