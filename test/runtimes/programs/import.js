import * as leftmost from "leftmost";
import { probe } from "./probe.js";

console.log(JSON.stringify(await probe(leftmost)));
