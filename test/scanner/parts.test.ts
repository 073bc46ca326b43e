import { expect, test } from "vitest";
import { fromFragment, toFragment } from "../../scanner/page/link.ts";
import { blobBytes } from "../../scanner/worker/archives/bytes.ts";
import { cellWriter } from "../../scanner/worker/export.ts";
import { jsonFields } from "../../scanner/worker/fields.ts";
import { Histogram } from "../../scanner/worker/histogram.ts";
import { LineIndex } from "../../scanner/worker/line-index.ts";
import { Counter } from "../../scanner/worker/top-values.ts";

test("a link gives back its query", () => {
  const query = {
    pattern: "a+b &#=%é",
    filters: [
      { pattern: "x", keep: false },
      { pattern: "y z", keep: true },
    ],
    syntax: "perl",
    ignoreCase: true,
    wholeWord: false,
    invert: true,
    entries: true,
    encoding: "big5",
    zone: "America/Los_Angeles",
    order: "file",
    period: { from: 1_773_478_802_690, to: 1_773_478_803_000 },
  };
  expect(fromFragment(toFragment(query))).toEqual(query);
  expect(toFragment(fromFragment("syntax=cobol&from=noon&to=2026-01-01T00:00&zone=Mars&order=any&other=%"))).toBe("");
});

test("a cell that a spreadsheet would run or alter is marked as text", () => {
  const cell = cellWriter();
  const atRisk = [
    "=1+1",
    "+1",
    "-x",
    "@SUM(A1)",
    "\t=1",
    " =1",
    "=a\nb",
    "007",
    "1e5",
    "1234567890123456",
    "3-14",
    "MAR-1",
  ];
  expect(atRisk.map(cell)).toEqual(atRisk.map((value) => `"'${value}"`));
  const safe = ["503", "0", "0.25", "192.0.2.1", "a=b", "a,b", ""];
  expect(safe.map(cell)).toEqual(safe.map((value) => `"${value}"`));
  expect(cell('say "hi"')).toBe('"say ""hi"""');
});

test("counts are exact while the values fit", () => {
  const counter = new Counter(100, 1000);
  for (const value of "abacab") counter.add(value);
  const { distinct, top } = counter.summary();
  expect(distinct).toBe(3);
  expect(top).toEqual([3, 2, 1].map((count, i) => ({ value: "abc"[i], count, isExact: true })));
});

test("common values are found among more than can be remembered, and a count that may be short says so", () => {
  const counter = new Counter(100, 10_000);
  for (let i = 0; i < 100_000; i++) {
    counter.add(i % 5 === 0 ? "early" : i > 50_000 && i % 5 === 1 ? "late" : `rare ${i}`);
  }
  const { distinct, top } = counter.summary();
  expect(distinct).toBeUndefined();
  expect(top.slice(0, 2)).toEqual([
    { value: "early", count: 20_000, isExact: true },
    { value: "late", count: 10_000, isExact: false },
  ]);
});

test("a histogram widens its bars as results come, in any order, and loses none", () => {
  const histogram = new Histogram([1, 5, 10]);
  const positions = Array.from({ length: 3000 }, (_, i) => (((i * 7919) % (i + 1)) - 500) * 3);
  for (const [index, position] of positions.entries()) histogram.add(position, index);
  const { start, step, bars } = histogram.snapshot();
  expect(bars.length).toBeGreaterThan(60);
  expect(bars.length).toBeLessThanOrEqual(160);
  const barOf = positions.map((position) => Math.floor((position - start) / step));
  expect(bars).toEqual(
    bars.map((_, i) => ({ count: barOf.filter((bar) => bar === i).length, first: Math.max(0, barOf.indexOf(i)) })),
  );
  expect(bars.reduce((sum, { count }) => sum + count, 0)).toBe(positions.length);
});

test("the index of lines leads to a place just before any line, and stops at what may be UTF-16", async () => {
  const text = Array.from({ length: 300_000 }, (_, i) => `line ${i + 1}\n`).join("");
  const index = new LineIndex(blobBytes(new Blob([text, Buffer.from("\u010a\n".repeat(500_000), "utf16le"), text])));
  const wanted = [250_000, 1, 100_000, 900_000];
  const places = await Promise.all(wanted.map((number) => index.placeBefore(number)));
  for (const [i, { offset, number }] of places.entries()) {
    expect(text.startsWith(`line ${number}\n`, offset)).toBe(true);
    expect(number).toBeLessThanOrEqual(wanted[i]);
    expect(number).toBeGreaterThan(Math.min(wanted[i], 300_000) - 150_000);
  }
});

test("a line of JSON gives its fields as they are written, with strings unescaped", () => {
  const line = String.raw`12:00 {"id":12345678901234567890,"e":{"s":"a\n\"\u00e9\"","l":[1,{"k":null},[]]},"id":{},"":""}`;
  expect([...jsonFields(line)]).toEqual([
    ["id", "12345678901234567890"],
    ["e.s", 'a\n"é"'],
    ["e.l[0]", "1"],
    ["e.l[1].k", "null"],
    ["e.l[2]", "[]"],
    ["id", "{}"],
    ["", ""],
  ]);
  for (const other of ["plain", '{"cut":"sho', "{}", "set {a, b}"]) expect([...jsonFields(other)]).toEqual([]);
});

test("lines that were counted on the way are not read again for a jump", async () => {
  const text = Buffer.from(Array.from({ length: 300_000 }, (_, i) => `line ${i + 1}\n`).join(""));
  const index = new LineIndex({ read: () => expect.unreachable() });
  // The chunks overlap, and one comes too early.
  index.count(text.subarray(2e6), 2e6);
  for (let at = 0; at < text.length; at += 50_000) index.count(text.subarray(at, at + 70_000), at);
  const { offset, number } = await index.placeBefore(290_000);
  expect(String(text.subarray(offset, offset + 12))).toBe(`line ${number}\n`);
  expect(number).toBeGreaterThan(250_000);
});
