import { createRequire } from "node:module";
import { Regex } from "leftmost";
import { expand } from "leftmost/node";

const require = createRequire(import.meta.url);
console.log(JSON.stringify([require("leftmost").Regex === Regex, require("leftmost/node").expand === expand]));
