const MAX_CREDIT = 64;
/** A failed shortcut wastes about as much as this many good ones save. */
const LOSS = 2;
const REST = 4096;

/** Keeps a shortcut in use while it pays, and tries it again now and then when it does not. */
export class Credit {
  /** Negative while resting. */
  private balance = MAX_CREDIT;

  /** Each call while it rests brings the next try nearer. */
  rests(): boolean {
    if (this.balance >= 0) return false;
    if (++this.balance === 0) this.balance = MAX_CREDIT;
    return true;
  }

  /** Notes whether the shortcut settled the question, and returns that. */
  settled(itDid: boolean): boolean {
    if (!itDid) this.balance = this.balance >= LOSS ? this.balance - LOSS : -REST;
    else if (this.balance < MAX_CREDIT) this.balance++;
    return itDid;
  }
}
