import * as leftmost from "leftmost";
import * as node from "leftmost/node";
import probe from "./jest-probe.cjs";

probe(leftmost, node);
