import * as leftmost from "leftmost";
import { probe } from "./probe.js";

export default { fetch: async () => Response.json(await probe(leftmost).catch(String)) };
