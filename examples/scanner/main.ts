// Joins the page's parts to the Worker.
import { Chart } from "./chart.ts";
import { byId, showNote } from "./dom.ts";
import { size } from "./format.ts";
import { VirtualList } from "./list.ts";
import type { Report, Request } from "./messages.ts";
import { patternField, readQuery, showAccepted, showRefused } from "./query-form.ts";
import { showDetail, showProgress } from "./summary.ts";

/** Built into the page, whose policy forbids every request for data. */
declare const SAMPLE_LOG: string;
const SAMPLE_PATTERN = "(?<level>WARN|ERROR) +(?<program>[a-z]+)|timed? ?out";

const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
const results = byId("results");
const fileInput = byId<HTMLInputElement>("file");
let file: File | undefined;

const chart = new Chart(byId("chart"), byId("axis"), (index) => list.jumpTo(index));
const list: VirtualList = new VirtualList(byId("lines"), {
  onNeed: (range) => send({ kind: "rows", range }),
  onMove: (index) => chart.markLine(index),
  onSelectedRow: showDetail,
});

function send(request: Request): void {
  worker.postMessage(request);
}

function search(): void {
  send({ kind: "search", query: readQuery(), file });
}

function open(chosen: File | undefined): void {
  if (chosen === undefined) return;
  file = chosen;
  byId("file-name").textContent = `${file.name} · ${size(file.size)}`;
  byId("welcome").hidden = true;
  results.hidden = false;
  patternField.focus();
  search();
}

function clearResults(): void {
  results.classList.remove("stale");
  results.ariaBusy = "true";
  byId("fetching").hidden = true;
  showNote(byId("file-note"), "");
  showDetail(undefined);
  list.clear();
  chart.markLine(0);
}

function receive(report: Report): void {
  switch (report.kind) {
    case "accepted":
      showAccepted(report.warnings);
      clearResults();
      break;
    case "refused":
      showRefused(report.reason, report.offset);
      results.classList.add("stale");
      break;
    case "progress":
      showProgress(report.progress);
      chart.draw(report.progress);
      list.growTo(report.progress.matches);
      break;
    case "rows":
      byId("fetching").hidden = true;
      list.receive(report.from, report.rows);
      break;
    case "rereading":
      byId("fetching").hidden = false;
      break;
    case "note":
      showNote(byId("file-note"), report.message, report.isError);
      break;
  }
}

worker.addEventListener("message", ({ data }: MessageEvent<Report>) => receive(data));
worker.addEventListener("error", ({ message }) => showRefused(message ?? "worker.js could not be loaded", undefined));

byId("query").addEventListener("input", search);
byId("query").addEventListener("submit", (event) => {
  event.preventDefault();
  byId("lines").focus();
});
addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target === patternField) return;
  event.preventDefault();
  patternField.focus();
  patternField.select();
});

byId("open").addEventListener("click", () => fileInput.click());
fileInput.addEventListener("change", () => {
  open(fileInput.files?.[0]);
  // A log that has grown can then be chosen again.
  fileInput.value = "";
});
byId("sample").addEventListener("click", () => {
  patternField.value ||= SAMPLE_PATTERN;
  open(new File([SAMPLE_LOG], "sample.log"));
});

addEventListener("dragover", (event) => {
  if (!event.dataTransfer?.types.includes("Files")) return;
  event.preventDefault();
  document.body.classList.add("dragging");
});
addEventListener("dragleave", () => document.body.classList.remove("dragging"));
addEventListener("drop", (event) => {
  document.body.classList.remove("dragging");
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  open(event.dataTransfer.files[0]);
});

patternField.focus();
