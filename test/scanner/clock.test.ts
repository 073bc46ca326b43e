import { describe, expect, test } from "vitest";
import { Clock } from "../../scanner/worker/clock.ts";

const SAVED_AT = Date.parse("2026-06-01T00:00:00Z");
const HOUR = 3_600_000;

function timesOf(lines, zone = 0) {
  const clock = Clock.detect(lines, SAVED_AT);
  return lines.map((line) => new Date(clock.timeOf(line, zone)).toJSON());
}

test.each([
  ["2026-03-14T09:00:02.692Z INFO up", "09:00:02.692"],
  ["2026-03-14 09:00:02,6 - INFO up", "09:00:02.600"],
  ["2026-03-14T11:00:02.692841+02:00 host up", "09:00:02.692"],
  ["2026-03-14 03:30:02 -0530 up", "09:00:02.000"],
  ["2026/03/14 09:00:02 [error] up", "09:00:02.000"],
  ["[INFO] [2026-03-14 09:00:02] up", "09:00:02.000"],
  ["Mar 14 09:00:02 host sshd[1]: up", "09:00:02.000"],
  ["<34>Mar 14 09:00:02 host up", "09:00:02.000"],
  ["[Sat Mar 14 09:00:02.692001 2026] [notice] up", "09:00:02.692"],
  ["E0314 09:00:02.692001       1 main.go:9] up", "09:00:02.692"],
  ['192.0.2.1 - - [14/Mar/2026:10:00:02 +0100] "GET / HTTP/1.1" 200', "09:00:02.000"],
  ["1773478802 up", "09:00:02.000"],
  ["1773478802.69 up", "09:00:02.690"],
  ["[1773478802692] up", "09:00:02.692"],
  ["1773478802692000111 up", "09:00:02.692"],
  ["type=LOGIN msg=audit(1773478802.692:81): up", "09:00:02.692"],
  ['level=info ts=2026-03-14T09:00:02Z msg="up"', "09:00:02.000"],
  ['{"level":30,"time":1773478802692,"msg":"up"}', "09:00:02.692"],
  ['{"born":"1999-01-01T00:00:00Z","@timestamp": "2026-03-14T09:00:02Z"}', "09:00:02.000"],
  ['{"time":"12ms","ts":1773478802.692}', "09:00:02.692"],
])("reads %s", (line, time) => {
  expect(timesOf([line, line])).toEqual(Array(2).fill(`2026-03-14T${time}Z`));
  expect(Clock.detect([line], SAVED_AT).entryStart.test(line)).toBe(true);
});

test("a timestamp may move from line to line", () => {
  const lines = ["[INFO] 2026-03-14 09:00:01 a", "[WARNING] 2026-03-14 09:00:02 b", "[INFO] 2026-03-14 09:00:03 c"];
  expect(timesOf(lines).map((time) => time.slice(17, 19))).toEqual(["01", "02", "03"]);
});

test("a date that a line only mentions is not its time, and starts no entry", () => {
  const lines = [
    "2026-03-14 09:00:01 a",
    "WHERE at > 2020-01-01 00:00:00",
    " 2020-01-01 00:00:00",
    "2026-03-14 09:00:02",
  ];
  expect(timesOf(lines)).toEqual(["2026-03-14T09:00:01.000Z", null, null, "2026-03-14T09:00:02.000Z"]);
  const { entryStart } = Clock.detect(lines, SAVED_AT);
  expect(lines.map((line) => entryStart.test(line))).toEqual([true, false, false, true]);
});

test("syslog's year is the last in which the file can have begun, and turns at New Year", () => {
  const lines = ["Dec 31 23:59:59 a", "Jan  1 00:00:01 b", "Jul 4 00:00:00 c"];
  expect(timesOf(lines).map((time) => time.slice(0, 10))).toEqual(["2025-12-31", "2026-01-01", "2026-07-04"]);
});

test("times are given in one zone, across a change of the clocks", () => {
  const lines = ["2026-03-29T01:59:00+01:00 a", "2026-03-29T03:01:00+02:00 b"];
  expect(Clock.detect(lines, SAVED_AT).zone).toBe(HOUR);
  expect(timesOf(lines, HOUR)).toEqual(["2026-03-29T01:59:00.000Z", "2026-03-29T02:01:00.000Z"]);
});

describe("there is no clock", () => {
  test.each([
    ["in an empty file", []],
    ["in numbers", ["12345678901 a", "order 1773478802"]],
    ["for one date in passing", [...Array(9).fill("plain words"), "released on 2026-03-14 09:00:02"]],
  ])("%s", (_, lines) => {
    expect(Clock.detect(lines, SAVED_AT)).toBeUndefined();
  });
});
