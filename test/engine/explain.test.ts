// Short listings, so that a change in the bytecode or the planner is a readable diff.

import { expect, test } from "vitest";
import { Path } from "../../src/engine/paths.ts";
import { Regex, RegexSet } from "../../src/index.ts";
import { timesTaken } from "../support/paths.ts";

test("alternatives share a trie", () => {
  expect(new Regex("car|cat|dog").explain()).toMatchInlineSnapshot(`
    "search:
      the first few strings: interpreted
      strings: read in place around "car" or "cat" or "dog", while that is quicker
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

test("groups that greed gets right have a walk", () => {
  expect(new Regex("^([a-z]+)=([0-9]*)$").explain()).toMatchInlineSnapshot(`
    "search:
      the first few strings: interpreted
      strings: read in place from the start, while that is quicker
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
        6  split 5
        7  assert end
        8  match 0

    groups, by a tagged DFA:
        0  open 0
        1  assert start
        2  open 1
        3  save 2
        4  char [a-z]
        5  split 4
        6  save 3
        7  close 1
        8  char =
        9  open 1
       10  save 4
       11  split 14
       12  char [0-9]
       13  split 12
       14  save 5
       15  close 1
       16  assert end
       17  close 0
       18  match 0

    or by a walk, while that is quicker:
        0  assert start
        1  open 1; run [a-z]{1,}; close 1; then =
        2  open 2; run [0-9]{0,}; close 2
        3  assert end
        4  done
    "
  `);
});

test("other groups have only the tagged DFA", () => {
  expect(new Regex("(a|ab)*").explain()).toMatchInlineSnapshot(`
    "search:
      the first few strings: interpreted
      strings: read in place from each start, while that is quicker
      prefilter: none
      bounds: lazy DFA over 6 classes

    program:
        0  split 9
        1  char a
        2  split 4
        3  jump 8
        4  switch
             b 7
        7  jump 8
        8  split 1
        9  match 0

    groups, by a tagged DFA:
        0  open 0
        1  split 14
        2  open 1
        3  save 2
        4  char a
        5  split 7
        6  jump 11
        7  switch
             b 10
       10  jump 11
       11  save 3
       12  close 1
       13  split 2
       14  close 0
       15  match 0
    "
  `);
});

test("back references get a regular filter", () => {
  expect(new Regex("\\([ab]*\\)c\\1", { syntax: "basic" }).explain()).toMatchInlineSnapshot(`
    "search:
      the first few strings: interpreted
      strings: read in place around "c", while that is quicker
      prefilter: c at offset 0 or more, by SIMD probes of bytes at 0
      bounds: lazy DFA over 6 classes

    filter program:
        0  prefer 3
        1  char [ab]
        2  jump 0
        3  char c
        4  prefer 7
        5  char [ab]
        6  jump 4
        7  match 0
       10  fail

    matches and groups, by a walk on a budget:
        0  open 1; run [ab]{0,}; close 1; then c
        1  backref 1
        2  done
    "
  `);
});

test.each([
  ["[a-z]+@example", /@example at offset 0 or more, by SIMD probes of bytes/],
  ["[0-9]{2}:[0-9]{2}", /\[0-9\]\[0-9\]:\[0-9\]\[0-9\] at offset 0, by SIMD probes/],
  ["error|warning|fatal|panic", /by SIMD probes of .*nibbles/],
  ["needle", /strings: indexOf\("needle"\)/],
  ["[a-z]+@example", /strings: read in place around "@examp"/],
  ["\\(def(un|macro) ", /strings: read in place around "\(?def", while/],
  ["[0-9]+$", /anchored at the end/],
  ["[a-z]*", /prefilter: none/],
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

test("a few marks that anything may follow are not hashed one byte at a time", () => {
  expect(Regex.from(/(['"`]).*?\1/).explain()).toContain("by a table of its bytes");
});

test.each([
  [/error.*timeout/, false],
  [/[\u3008-\u3020]/, false],
  [/timeout.*e/, true],
])("%s skims low bytes only if they rule out enough", (pattern, skims) => {
  const regex = Regex.from(pattern);
  const text = `${"an error, and then some more words\n".repeat(30_000)}error timeout \u3010 e`;
  expect(timesTaken(Path.Skim, () => expect(regex.count(text)).toBe(1)) > 0).toBe(skims);
});
