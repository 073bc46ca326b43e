import { exceeded, type Limits } from "../../limits.ts";

/** Counts work that a short pattern can make huge against one of the limits. */
export class Budget {
  private spent = 0;

  /** `what` is for the error: "the negation is too large". */
  constructor(
    private readonly limits: Readonly<Limits>,
    private readonly name: keyof Limits,
    private readonly what: string,
  ) {}

  spend(units: number): void {
    this.spent += units;
    if (this.spent > this.limits[this.name]) throw exceeded(this.limits, this.name, this.what);
  }
}
