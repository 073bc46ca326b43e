// The tables of one search's far-reaching look-arounds, a bit for each position (see assembly/dfa/looks.ts).
// The host keeps them, so that they last through an iterator's batches whatever runs in between.

import { exceeded, type Limits } from "../../limits.ts";

export class LookTables {
  private readonly tables: (Int32Array | undefined)[] = [];
  private readonly complete: (Int32Array | undefined)[] = [];
  private bytes = 0;

  constructor(
    private readonly textLength: number,
    private readonly limits: Readonly<Limits>,
  ) {}

  read(look: number, position: number): number {
    const table = this.complete[look];
    return table === undefined ? -1 : (table[position >> 5] >> position) & 1;
  }

  write(look: number, index: number, bits: number): void {
    this.tables[look] ??= this.create();
    if (index < 0) this.complete[look] = this.tables[look];
    else this.tables[look][index] = bits;
  }

  private create(): Int32Array {
    const words = (this.textLength >> 5) + 1;
    this.bytes += 4 * words;
    if (this.bytes > 0.75 * this.limits.memory) {
      throw exceeded(this.limits, "memory", "look-arounds that reach far need a bit for each unit of this text");
    }
    return new Int32Array(words);
  }
}
