const leftmost = require("leftmost");
const { probe } = require("./probe.js");

probe(leftmost).then((results) => console.log(JSON.stringify(results)));
