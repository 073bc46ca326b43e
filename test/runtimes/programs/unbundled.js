import * as leftmost from "./node_modules/leftmost/build/index.js";
import { probe } from "./probe.js";

// In a page this posts to the page itself, and in a Worker to its owner.
postMessage(await probe(leftmost).catch(String));
