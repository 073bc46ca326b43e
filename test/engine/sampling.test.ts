// What the planners learn from a sample: a word or a row that it holds is likely to come again.

import { expect, test } from "vitest";
import { Form } from "../../assembly/abi/bytecode.ts";
import { needlesOf } from "../../src/compile/literals/needles.ts";
import { INDEX_OF } from "../../src/engine/costs.ts";
import { Regex } from "../../src/index.ts";

const programOf = (pattern: RegExp) => Regex.from(pattern).compiled.matcher.programFor("").program;

test("a needle that the line holds gives way to one that it lacks", () => {
  const [root] = programOf(/Quartz\[\d+\]: job .* was lost/).strategy.regular;
  const needlesFor = (line: string) => {
    const sample = Uint16Array.from(line, (char) => char.charCodeAt(0));
    return needlesOf(root, sample, 128, INDEX_OF)?.all.map(({ text }) => text);
  };
  expect(needlesFor("")).toEqual(["]: job"]);
  const line = "Quartz[7]: job report is done";
  expect(needlesFor(line)?.map((needle) => line.includes(needle))).toEqual([false]);
});

test("a prefilter looks for names, and not for the numbers that the line is full of", () => {
  const names = "Alder|Birch|Cedar|Elm|Fir|Hazel|Larch|Maple|Oak|Pine|Rowan|Spruce|Willow|Yew";
  const program = programOf(new RegExp(String.raw`(?:${names})[/ ]\d+\.\d+`));
  const offsetFor = (line: string) => program.plan(Form.Ascii, Buffer.from(line))?.fingerprint.minOffset;
  expect(offsetFor("a line of plain words")).toBeGreaterThan(0);
  expect(offsetFor("Client/5.0 (System 10.4.1) Engine/537.36 Viewer/91.0.4472.124")).toBe(0);
});

test("it looks for the end of a gap only where that is rare", () => {
  const program = programOf(/<li>.*?<\/li>/s);
  const offsetFor = (text: string) => program.plan(Form.Ascii, Buffer.from(text.repeat(99)))?.fingerprint.minOffset;
  expect(offsetFor("<li>a list</li>\n")).toBe(0);
  expect(offsetFor("<li>an open list\n")).toBeGreaterThan(0);
});
