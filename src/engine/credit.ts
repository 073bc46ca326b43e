// The one way to adapt. A shortcut earns credit for the work that it saves, and loses it for work done in vain.
// Out of credit, it rests while the plain way does the work. assembly/credit.ts is the module's.

const LONGEST_REST = 2 ** 20;

export class Credit {
  /** Below zero, the work left before the rest ends. */
  balance: number;

  /** Each rest is twice as long as the one before. With `Infinity`, the first is final, and with 0 there is none. */
  constructor(
    private readonly most: number,
    private rest: number,
    startsAtRest = false,
  ) {
    this.balance = startsAtRest ? -rest : most;
  }

  /** Whether the shortcut is at rest. If so, `work` counts towards the end of that. */
  rests(work: number): boolean {
    if (this.balance >= 0) return false;
    this.balance += work;
    if (this.balance < 0) return true;
    this.balance = this.most;
    return false;
  }

  /** Returns whether any credit is left. */
  add(gain: number): boolean {
    const sum = this.balance + gain;
    if (sum < 0 && this.rest < LONGEST_REST) this.rest *= 2;
    this.balance = sum < 0 ? 0 - this.rest : Math.min(sum, this.most);
    return sum >= 0;
  }
}
