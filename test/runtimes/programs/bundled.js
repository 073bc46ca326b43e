import * as leftmost from "leftmost";
import { probe } from "./probe.js";

postMessage(await probe(leftmost).catch(String));
