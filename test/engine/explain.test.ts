// Short listings, so that a change in the bytecode or the planner is a readable diff.

import { expect, test } from "vitest";
import { Regex, RegexSet } from "../../src/index.ts";

test("alternatives share a trie", () => {
  expect(new Regex("car|cat|dog").explain()).toMatchInlineSnapshot(`
    "search:
      prefilter: car | cat | dog at offset 0, by SIMD probes of ranges at 0 and nibbles at 2, 1, 0
      bounds: lazy DFA over 11 classes

    program:
        0  switch
             c 5
             d 13
        5  char a
        6  switch
             r 11
             t 12
       11  match 0
       12  match 0
       13  char o
       14  char g
       15  match 0
    "
  `);
});

test("unambiguous groups take one walk", () => {
  expect(new Regex("^([a-z]+)=([0-9]*)$").explain()).toMatchInlineSnapshot(`
    "search:
      anchored: tried once at the start of the text, or of each line
      prefilter: [a-z]= at offset 0 or more, by SIMD probes of ranges at 1, 0
      bounds: lazy DFA over 7 classes

    program:
        0  assert start
        1  char [a-z]
        2  split 1
        3  char =
        4  split 7
        5  char [0-9]
        6  jump 4
        7  assert end
        8  match 0

    groups, by one walk:
        0  assert start
        1  open 1; run [a-z]{1,}; close 1; then =
        2  open 2; run [0-9]{0,}; close 2
        3  assert end
        4  done
    "
  `);
});

test("ambiguous groups take a walk that may come back", () => {
  expect(new Regex("(a|ab)*").explain()).toMatchInlineSnapshot(`
    "search:
      prefilter (ASCII): four interleaved runs of the DFA
      prefilter (other strings, strings with surrogates, other UTF-8, skimmed strings): none
      bounds: lazy DFA over 6 classes

    program:
        0  split 9
        1  char a
        2  split 4
        3  jump 8
        4  switch
             b 7
        7  jump 8
        8  jump 0
        9  match 0

    groups, by one walk:
        0  fork 6
        1  open 1; fork 4; may come back
        2  take ab
        3  jump 5
        4  run a{1,1}
        5  close 1; jump 0
        6  done
    "
  `);
});

test("back references get a regular filter", () => {
  expect(new Regex("\\([ab]\\)\\1", { syntax: "basic" }).explain()).toMatchInlineSnapshot(`
    "search:
      prefilter: [ab][ab] at offset 0, by SIMD probes of ranges at 0, 1
      bounds: lazy DFA over 5 classes

    filter program:
        0  char [ab]
        1  char [ab]
        2  match 0

    back references, by backtracking:
        0  open 1 level 1
        1  char [ab]
        2  close 1 level 1
        3  backref 1
        4  match 0
    "
  `);
});

test.each([
  ["[a-z]+@example", /@example at offset 0 or more, by SIMD probes of bytes/],
  ["[0-9]{2}:[0-9]{2}", /\[0-9\]\[0-9\]:\[0-9\]\[0-9\] at offset 0, by SIMD probes/],
  ["error|warning|fatal|panic", /by SIMD probes of .*nibbles/],
  ["[0-9]+$", /anchored at the end/],
  ["[a-z]*", /prefilter \(ASCII\): four interleaved runs/],
])("the plan for %s", (pattern, plan) => {
  expect(new Regex(pattern).explain()).toMatch(plan);
});

test.each([
  [/(?<=user=)\w+/, "prefilter: user=[0-9A-Z_a-z] at offset 0"],
  [/[a-z]+(?=@example)/, "@example at offset"],
])("the plan for %s looks for its look-around's literal", (pattern, plan) => {
  expect(Regex.from(pattern).explain()).toContain(plan);
});

test("thousands of words get the hashed filter", () => {
  const words = Array.from({ length: 3000 }, (_, i) => (i * 2654435761 + 1e12).toString(36));
  expect(new RegexSet(words).explain()).toContain("a hashed filter");
});
