import { Locale, RegexError } from "leftmost";
import { expand, expandSync } from "leftmost/node";

// Both need the two entries to share their classes.
const found = await expand("examples/*.lo[[:alpha:]]", { locale: Locale.C });
const error = await expand("[[:nothing:]]").catch((thrown) => thrown);
console.log(JSON.stringify([found, expandSync("examples/s*.log"), error instanceof RegexError]));
