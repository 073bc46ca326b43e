// Everything that the module imports. Any of these may throw, which unwinds the search.

/** Writes the units `from` to `to` of the text, and returns `Call.InUnits` or `Call.InImage`. */
export declare function fillWindow(from: i32, to: i32): i32;

/** Writes the low bytes of the units `from` to `to` of a string at `Address.Skimmed`. */
export declare function fillSkimmed(from: i32, to: i32): void;

/** Compiles and loads a `Section` of the running program. Returns its address, or 0 if the pattern has none. */
export declare function loadSection(section: i32, position: i32): usize;

/** Makes memory up to `top` usable, `own` bytes of it the running program's. Returns when to ask again. */
export declare function reserve(top: f64, own: f64): usize;

export declare function foldCase(char: i32): i32;

/** Throws the error for `limits.backtrackSteps`. */
export declare function outOfSteps(): void;
