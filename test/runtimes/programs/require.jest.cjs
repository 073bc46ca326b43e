require("./jest-probe.cjs")(require("leftmost"), require("leftmost/node"));
