// What back references may spend. Work runs up a debt, and each unit of text passed pays some of it off.
// So an honest search of any length finishes, and a hopeless one stops as soon on a long text as on a short one.

import { Field } from "../abi/bytecode";
import { outOfSteps } from "../host";
import { Running } from "../program";

const STEPS_PER_UNIT = 256;

export class Budget {
  /** The debt is the steps taken since this count. */
  static paidUpTo: i64 = 0;

  @inline static open(debt: i32): void {
    Budget.paidUpTo = Running.steps - debt;
  }

  @inline static debt(): i32 {
    return <i32>min<i64>(Running.steps - Budget.paidUpTo, i32.MAX_VALUE);
  }

  @inline static pass(units: i32): void {
    Budget.paidUpTo = min(Budget.paidUpTo + <i64>units * STEPS_PER_UNIT, Running.steps);
  }

  @inline static waive(steps: i64, unitsPassed: i32): void {
    Budget.paidUpTo += steps;
    Budget.pass(unitsPassed);
  }

  @inline static check(): void {
    if (Budget.debt() > Running.program.field(Field.BacktrackSteps)) outOfSteps();
  }
}
