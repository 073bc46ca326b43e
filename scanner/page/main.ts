// Joins the page's parts to each other and to the Worker.

import type { BlobRequest, Contents, OpenedFile, Report, Request } from "../messages.ts";
import { Chart } from "./chart.ts";
import { ContextPane } from "./context.ts";
import { byId } from "./dom.ts";
import { Files } from "./files.ts";
import { fromFragment, toFragment } from "./link.ts";
import { VirtualList } from "./list.ts";
import { Logs } from "./logs.ts";
import { addNote, clearNotes } from "./notes.ts";
import { QueryForm } from "./query-form.ts";
import { rowContent } from "./row.ts";
import { Saving } from "./saving.ts";
import { clearSummary, showListing, showProgress } from "./summary.ts";
import { showValues } from "./values.ts";

/** Built into the page, whose policy forbids every request for data. */
declare const SAMPLE_LOG: string;
declare const WORKER_CODE: string;
const SAMPLE_PATTERN = "(?<level>WARN|ERROR) +(?<program>[a-z]+)|timed? ?out";
/** Safari throws if the address changes too often. */
const MS_BEFORE_LINK = 300;
const SHORTCUTS: Record<string, string | undefined> = { "/": "pattern", g: "line" };

// A Worker made from a Blob is bound by the page's policy too.
const worker = new Worker(URL.createObjectURL(new Blob([WORKER_CODE], { type: "text/javascript" })));
const results = byId("results");
let linkTimer: ReturnType<typeof setTimeout> | undefined;
let isZoneChosen = false;

const form = new QueryForm(search);
const files = new Files(open);
const logs = new Logs(search);
const saving = new Saving((format, id) => send({ kind: "export", format, id }));
const context = new ContextPane((file, numbers, selected) => send({ kind: "context", file, numbers, selected }));
const chart = new Chart({ onJump: (index) => list.jumpTo(index), onPeriod: (period) => form.choosePeriod(period) });
const list: VirtualList = new VirtualList(byId("lines"), {
  onNeed: (range) => send({ kind: "rows", range }),
  onSelect(row) {
    chart.markRow(row);
    context.showRow(row);
  },
  draw(row) {
    const { logs: all } = logs.contents;
    const showsTime = (isZoneChosen || all.length > 1) && !byId("zone-label").hidden;
    return rowContent(row, all.length > 1 ? all[row.file].name : undefined, showsTime);
  },
});

function send(request: Request): void {
  worker.postMessage(request);
}

function search(): void {
  const query = form.read();
  send({ kind: "search", query, values: form.values, choices: logs.choices });
  isZoneChosen = query.zone !== undefined;
  logs.drawSummary(isZoneChosen);
  clearTimeout(linkTimer);
  linkTimer = setTimeout(() => {
    history.replaceState(null, "", Object.assign(new URL(location.href), { hash: toFragment(query) }));
  }, MS_BEFORE_LINK);
}

function open(chosen: OpenedFile[], areOthers: boolean): void {
  if (areOthers) for (const part of [form, logs]) part.forgetChoices();
  byId("welcome").hidden = chosen.length > 0;
  results.hidden = chosen.length === 0;
  // On a phone this would raise the keyboard over the results.
  if (matchMedia("(pointer: fine)").matches) form.pattern.focus();
  send({ kind: "open", files: chosen });
  search();
}

function showContents(contents?: Contents): void {
  logs.show(contents);
  logs.drawSummary(isZoneChosen);
  form.suit(logs.contents);
  const names = logs.contents.logs.map(({ name }) => name);
  results.style.setProperty("--name-length", String(Math.max(0, ...names.map(({ length }) => length))));
  context.setFiles(names);
  resetNotes();
}

function resetNotes(): void {
  clearNotes();
  for (const omission of logs.contents.omissions) addNote(omission);
}

function clearResults(): void {
  results.classList.remove("stale");
  saving.enable(false);
  clearSummary();
  resetNotes();
  context.clear();
  list.clear();
  chart.markRow(undefined);
}

async function readForWorker({ blob, reply }: BlobRequest): Promise<void> {
  const bytes = await blob.arrayBuffer().catch(() => undefined);
  reply.postMessage(bytes, bytes ? [bytes] : []);
}

function receive(report: Report): void {
  switch (report.kind) {
    case "read":
      void readForWorker(report);
      break;
    case "opened":
      clearResults();
      chart.clear();
      showContents();
      byId("values").hidden = true;
      break;
    case "listing":
      showListing(report.share);
      break;
    case "contents":
      showContents(report.contents);
      break;
    case "accepted":
      form.showAccepted(report.warnings);
      clearResults();
      results.ariaBusy = "true";
      byId("values").hidden = !report.hasGroups;
      showValues([], false, () => {});
      break;
    case "refused":
      form.showRefused(report.reason, report.field, report.offset);
      results.classList.add("stale");
      break;
    case "progress": {
      const { progress } = report;
      showProgress(progress);
      if (logs.shown.length > 0) chart.show(progress);
      else chart.clear();
      list.growTo(progress.count);
      results.ariaBusy = String(progress.state === "running");
      saving.enable(progress.state !== "running" && progress.count > 0);
      break;
    }
    case "rows":
      list.receive(report.from, report.rows);
      break;
    case "context":
      context.receive(report.file, report.numbers, report.lines);
      break;
    case "values":
      showValues(report.groups, report.isFinal, (filter, name) => form.chooseValue(filter, name));
      break;
    case "exported":
      saving.receive(report.id, report.blob);
      break;
    case "changed":
      files.markChanged(report.opened);
      break;
    case "note":
      addNote(report);
      break;
  }
}

worker.addEventListener("message", ({ data }: MessageEvent<Report>) => receive(data));
worker.addEventListener("error", ({ message }) => {
  form.showRefused(message ?? "The page could not start its Worker.", 0, undefined);
});

byId("query").addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !isTextField(event.target)) return;
  event.preventDefault();
  byId("lines").focus();
});
addEventListener("keydown", (event) => {
  const id = SHORTCUTS[event.key];
  if (id === undefined || event.ctrlKey || event.metaKey || event.altKey || isTextField(event.target)) return;
  if (event.target instanceof HTMLSelectElement && event.key !== "/") return;
  event.preventDefault();
  byId(id).focus();
  byId<HTMLInputElement>(id).select();
});
byId("sample").addEventListener("click", () => {
  form.pattern.value ||= SAMPLE_PATTERN;
  files.replaceWith(new File([SAMPLE_LOG], "sample.log"));
});

function isTextField(target: EventTarget | null): boolean {
  return target instanceof HTMLInputElement && target.type === "text";
}

function followLink(url: string): void {
  form.write(fromFragment(new URL(url).hash.slice(1)));
}

// By the time of the event, the link of an earlier search may have been written over the new address.
addEventListener("hashchange", ({ newURL }) => followLink(newURL));
followLink(location.href);
form.pattern.focus();
