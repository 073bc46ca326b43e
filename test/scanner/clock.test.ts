import { describe, expect, test } from "vitest";
import { detectLayout, entryStartOf } from "../../scanner/worker/time/clock.ts";
import { Dating } from "../../scanner/worker/time/dating.ts";
import { Zone, zoneNamed } from "../../scanner/zone.ts";

const SAVED_AT = Date.parse("2026-06-01T00:00:00Z");

const datingOf = (lines) => new Dating(detectLayout(lines), lines, SAVED_AT);

function timesOf(lines, zone = "UTC", order?) {
  const clock = datingOf(lines).clock(order);
  let last: number;
  return lines.map((line) => {
    last = clock.timeOf(line, Zone.of(zone), last);
    return new Date(last).toJSON();
  });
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
  ["2026-03-14 02:00:02 PDT up", "09:00:02.000"],
  ["2026-03-14 09:00:02 AMQP up", "09:00:02.000"],
  ["Mar 14, 2026 9:00:02 AM org.apache.Main start", "09:00:02.000"],
  ["1:M 14 Mar 2026 09:00:02.692 * up", "09:00:02.692"],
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
  expect(entryStartOf(detectLayout([line])).test(line)).toBe(true);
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
  const entryStart = entryStartOf(detectLayout(lines));
  expect(lines.map((line) => entryStart.test(line))).toEqual([true, false, false, true]);
});

test("syslog's year is the last in which the file can have begun, and turns at New Year", () => {
  const lines = ["Dec 31 23:59:59 a", "Jan  1 00:00:01 b", "Jul 4 00:00:00 c"];
  expect(timesOf(lines).map((time) => time.slice(0, 10))).toEqual(["2025-12-31", "2026-01-01", "2026-07-04"]);
});

test.each([
  ["17/06/09 20:10:40 INFO up", "2017-06-09T20:10:40.000Z"],
  ["081109 203615 148 INFO up", "2008-11-09T20:36:15.000Z"],
  ["[10.30 16:49:06] chrome.exe up", "2025-10-30T16:49:06.000Z"],
  ["14/Sep/17 10:40:29 up", "2017-09-14T10:40:29.000Z"],
  ["25-08-2025 05:45:19 up", "2025-08-25T05:45:19.000Z"],
  ["3/14/2026 9:00:02 AM up", "2026-03-14T09:00:02.000Z"],
  ["3/14/2026 12:00:02 AM up", "2026-03-14T00:00:02.000Z"],
  ["3/14/2026, 12:00:02\u202fPM up", "2026-03-14T12:00:02.000Z"],
  ["3/14/2026 9:00:02 pm up", "2026-03-14T21:00:02.000Z"],
  ["03-14 09:00:02.692  1702  2395 D WindowManager: up", "2026-03-14T09:00:02.692Z"],
])("reads the date in %s", (line, time) => {
  expect(timesOf([line, line])).toEqual([time, time]);
  expect(entryStartOf(detectLayout([line])).test(line)).toBe(true);
});

test.each([
  [["03/04/2026", "13/04/2026"], ["dmy"]],
  [["03.04.2026", "03.13.2026"], ["mdy"]],
  [["03/04/2026"], ["mdy", "dmy"]],
  [["03.04.2026"], ["dmy", "mdy"]],
  // Days in a row are likelier than months in a row, and a date is seldom after the file was saved.
  [
    ["01/04/2026", "02/04/2026"],
    ["dmy", "mdy"],
  ],
  [["09/04/2026"], ["dmy", "mdy"]],
])("the dates %j allow the orders %j", (dates, orders) => {
  expect(datingOf(dates.map((date) => `${date} 09:00:00 up`)).orders).toEqual(orders);
});

test("a timestamp's own zone outranks the file's", () => {
  const lines = ["2026-03-29T01:59:00+01:00 a", "2026-03-29T03:01:00+02:00 b"];
  expect(timesOf(lines, "Asia/Tokyo")).toEqual(["2026-03-29T00:59:00.000Z", "2026-03-29T01:01:00.000Z"]);
});

test("times keep rising through the hour that comes twice", () => {
  const lines = ["00:30", "01:10", "01:50", "01:05", "01:55", "02:10"].map((time) => `2025-11-02 ${time}:00 up`);
  const times = timesOf(lines, "America/Los_Angeles").map((time) => time.slice(11, 16));
  expect(times).toEqual(["07:30", "08:10", "08:50", "09:05", "09:55", "10:10"]);
});

test.each([
  ["los angeles", -7],
  ["America/Los Angeles", -7],
  ["Kolkata", 5.5],
  ["utc", 0],
  ["-8", -8],
  ["UTC+05:45", 5.75],
])("the zone %s is %d hours ahead in June", (typed, hours) => {
  expect(Zone.of(zoneNamed(typed)).toWall(SAVED_AT) - SAVED_AT).toBe(hours * 3_600_000);
});

test.each(["", "angeles", "Mars", "+25"])("%j names no zone", (typed) => {
  expect(zoneNamed(typed)).toBeUndefined();
});

describe("there is no clock", () => {
  test.each([
    ["in an empty file", []],
    ["in numbers", ["12345678901 a", "order 1773478802"]],
    ["for one date in passing", [...Array(9).fill("plain words"), "released on 2026-03-14 09:00:02"]],
  ])("%s", (_, lines) => {
    expect(detectLayout(lines)).toBeUndefined();
  });
});
