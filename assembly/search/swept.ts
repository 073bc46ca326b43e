/** Where a loop that takes many matches at once stopped. */
export class Swept {
  /** No match that is not yet reported starts before this. */
  static position: i32 = 0;
}
