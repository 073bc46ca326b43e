// Draws docs/performance.svg from the results that the benchmarks keep under --json.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fail, readFlags, typedPath } from "./lib/options.ts";
import { ROOT } from "./lib/process.ts";
import { readResults, type Series, seriesOf } from "./lib/results.ts";

const USAGE = `Usage: npm run bench -- chart [FILE]

Draws FILE (docs/performance.svg) from build/results/. First run any of the suites speed, runtimes, rules and
groups with --json.`;

const BENCHMARKS = ["speed", "runtimes", "rules", "groups"];
const LABELS: Record<string, string> = { loop: "a loop of exec", set: "a RegexSet", cold: "a cold start" };

const WIDTH = 820;
const PLOT = { left: 190, right: 680, top: 78 };
const COLUMNS = { mean: 744, worst: 804 };
const ROW = 21;
const HEADING = 28;

/** The chart paints its own ground, so it can be read on a page whose theme differs from the reader's. */
const STYLE = `
  svg { --ground: #fff; --ink: #1f2328; --faint: #59636e; --rule: #d8dee4; --win: #0969da; --loss: #c4510a }
  @media (prefers-color-scheme: dark) {
    svg { --ground: #0d1117; --ink: #e6edf3; --faint: #9198a1; --rule: #30363d; --win: #58a6ff; --loss: #f0883e }
  }
  text { font: 13px system-ui, sans-serif; fill: var(--ink) }
  .ground { fill: var(--ground) } .faint { fill: var(--faint) } .strong { font-weight: 600 }
  .win { fill: var(--win) } .loss { fill: var(--loss) }
  .rule { stroke: var(--rule) } .level { stroke: var(--ink) }
  .bar { opacity: 0.3 } circle { opacity: 0.75 }`;

const { positionals } = readFlags(USAGE, {});
const results = BENCHMARKS.flatMap(readResults);
if (results.length === 0) fail(USAGE);

/** The axis reaches a hundredfold at most, either way, so that an outlier does not crowd the rest. */
function exponentOf(ratio: number): number {
  return Math.max(-2, Math.min(2, Math.log10(ratio)));
}

const exponents = results.map(({ ratio }) => exponentOf(ratio));
const lowest = Math.min(-1, Math.floor(Math.min(...exponents)));
const highest = Math.max(1, Math.ceil(Math.max(...exponents)));

function xOf(ratio: number): number {
  return Math.round(PLOT.left + ((PLOT.right - PLOT.left) * (exponentOf(ratio) - lowest)) / (highest - lowest));
}

function text(x: number, y: number, content: string, style = "", anchor = "start"): string {
  return `<text x="${x}" y="${y}" class="${style}" text-anchor="${anchor}">${content}</text>`;
}

function multiple(ratio: number): string {
  if (ratio < 0.01) return "&lt;0.01×";
  return `${ratio < 10 ? ratio.toPrecision(2) : Math.round(ratio)}×`;
}

function sideOf(ratio: number): string {
  return ratio < 1 ? "loss" : "win";
}

function row({ results: cases, mean }: Series, y: number): string[] {
  const [{ variant, peer, ratio: worst }] = cases;
  const [from, to] = [xOf(1), xOf(mean)].sort((a, b) => a - b);
  return [
    text(28, y + 4, (LABELS[variant] ?? variant) + (peer === "RegExp" ? "" : " *")),
    `<rect class="bar ${sideOf(mean)}" x="${from}" y="${y - 8}" width="${to - from}" height="16"/>`,
    cases.map(({ ratio }) => `<circle class="${sideOf(ratio)}" cx="${xOf(ratio)}" cy="${y}" r="2.5"/>`).join(""),
    text(COLUMNS.mean, y + 4, multiple(mean), `strong ${sideOf(mean)}`, "end"),
    text(COLUMNS.worst, y + 4, multiple(worst), sideOf(worst), "end"),
  ];
}

function axis(bottom: number): string[] {
  return Array.from({ length: highest - lowest + 1 }, (_, i) => Number(`1e${lowest + i}`)).flatMap((ratio) => [
    `<path class="${ratio === 1 ? "level" : "rule"}" d="M${xOf(ratio)} ${PLOT.top}V${bottom}"/>`,
    text(xOf(ratio), PLOT.top - 6, `${ratio}×`, "faint", "middle"),
  ]);
}

const rows: string[] = [];
let y = PLOT.top - 10;
for (const kind of new Set(results.map((result) => result.kind))) {
  y += HEADING;
  rows.push(text(16, y + 4, kind, "strong"));
  for (const series of seriesOf(results.filter((result) => result.kind === kind))) {
    y += ROW;
    rows.push(...row(series, y));
  }
}
const height = y + 68;
const svg = [
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" width="${WIDTH}" role="img">`,
  "<title>The speed of leftmost over that of RegExp, by kind of work and runtime</title>",
  `<style>${STYLE}</style>`,
  `<rect class="ground" width="${WIDTH}" height="${height}" rx="6"/>`,
  text(16, 26, "Speed of leftmost over that of RegExp", "strong"),
  text(xOf(1) - 8, 50, "← slower", "loss", "end"),
  text(xOf(1) + 8, 50, "faster →", "win"),
  text(COLUMNS.mean, PLOT.top - 6, "mean", "faint", "end"),
  text(COLUMNS.worst, PLOT.top - 6, "worst", "faint", "end"),
  ...axis(y + 14),
  ...rows,
  text(
    16,
    height - 32,
    "A dot is one case, and a bar their geometric mean. The scale is logarithmic, and cases beyond it are at its ends.",
    "faint",
  ),
  text(16, height - 14, "* Over the fastest of RegExp and the other libraries, case by case.", "faint"),
  "</svg>",
];
const file = positionals[0] === undefined ? join(ROOT, "docs", "performance.svg") : typedPath(positionals[0]);
writeFileSync(file, `${svg.join("\n")}\n`);
console.log(`Drew ${results.length} results in ${file}`);
