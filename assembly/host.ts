// Everything that the module imports. Any of these may throw, which unwinds the search.

/** Writes the units `from` to `to` of the text, and returns the `Call` flags that say where. */
export declare function fillWindow(from: i32, to: i32): i32;

/** Writes the low bytes of the units `from` to `to` of a string at `Address.Skimmed`. */
export declare function fillSkimmed(from: i32, to: i32): void;

/** Compiles and loads a `Section` of the running program. Returns its address, or 0 if the pattern has none. */
export declare function loadSection(section: i32, position: i32): usize;

/**
 * The heap would reach `top`, and programs other than the running one hold `others` bytes of it. The host evicts some
 * of them or grows the memory. Returns how far the heap may reach.
 */
export declare function reserve(top: f64, others: f64): usize;

/** Throws the error for `limits.memory`. */
export declare function outOfMemory(): void;

/** Keeps 32 positions of a look-around's table. An `index` of -1 says that the table is complete. */
export declare function writeLookTable(look: i32, index: i32, bits: i32): void;

/** Whether the body of a look-around matches at `position`, or -1 if it has no table. */
export declare function readLookTable(look: i32, position: i32): i32;

export declare function foldCase(char: i32): i32;

/** Throws the error for `limits.backtrackSteps`. */
export declare function outOfSteps(): void;

/** A match may have broken a bound that the program leaves out. Throws, and the host searches again with the bounds. */
export declare function pastHorizon(): void;
