// Every operation, with its result as nested arrays. Each runs alike on a real matcher and on the model.

import type { Text } from "../../src/index.ts";
import { spelled } from "./model.ts";
import type { At } from "./oracles/oracle.ts";

export interface Query {
  text: Text;
  at?: At;
  lineOptions?: { invert: boolean; crlf: boolean };
  template: string;
}

/** `regExp` is made when first asked for: `asRegExp()`, or a `LinearRegExp`. */
export type Subject = { matcher; regExp(): RegExp };
export type Operation = (subject: Subject, query: Query) => unknown;

/** Several times as quick as `Array.from`. */
function collect(items, pick) {
  const picked = [];
  for (const item of items) picked.push(pick(item));
  return picked;
}

/** Likewise for the platform's comparison. */
export function alike(left, right) {
  if (!Array.isArray(left) || !Array.isArray(right)) return left === right;
  if (left.length !== right.length) return false;
  for (let i = 0; i < left.length; i++) if (!alike(left[i], right[i])) return false;
  return true;
}

const piece = (text) => (text === undefined ? null : spelled(text));
const boundsOf = (match) => match && [match.start, match.end];
const groupsOf = (match) =>
  match && [match.index, collect(match, piece), match.indices?.map((span) => span ?? null) ?? null];
const entriesOf = (groups) => groups && Object.entries(groups);

/** Writes down what a replacer is given: the match, its groups and its offset. */
function replacer(...given) {
  const offset = given.findIndex((argument) => typeof argument === "number");
  return `<${given.slice(0, offset).map((part) => part?.length)}@${given[offset]}>`;
}

const LINES: Record<string, Operation> = {
  lines: ({ matcher }, { text, lineOptions }) =>
    collect(matcher.lines(text, lineOptions), ({ start, end, number }) => [start, end, number]),
  countLines: ({ matcher }, { text, lineOptions }) => matcher.countLines(text, lineOptions),
};

export const OF_REGEX: Record<string, Operation> = {
  test: ({ matcher }, { text, at }) => matcher.test(text, at),
  find: ({ matcher }, { text, at }) => boundsOf(matcher.find(text, at)),
  exec: ({ matcher }, { text, at }) => groupsOf(matcher.exec(text, at)),
  count: ({ matcher }, { text, at }) => matcher.count(text, at),
  findAll: ({ matcher }, { text, at }) => collect(matcher.findAll(text, at), boundsOf),
  matchAll: ({ matcher }, { text, at }) => collect(matcher.matchAll(text, at), groupsOf),
  replace: ({ matcher }, { text, template }) => spelled(matcher.replace(text, template)),
  replaceAll: ({ matcher }, { text, template }) => spelled(matcher.replaceAll(text, template)),
  "replaceAll by function": ({ matcher }, { text }) => spelled(matcher.replaceAll(text, replacer)),
  split: ({ matcher }, { text }) => matcher.split(text).map(spelled),
  ...LINES,
};

export const OF_SET: Record<string, Operation> = {
  "set.test": ({ matcher }, { text }) => matcher.test(text),
  "set.matches": ({ matcher }, { text }) => matcher.matches(text),
  "set.exec": ({ matcher }, { text }) => {
    const match = matcher.exec(text);
    return match && [match.pattern, groupsOf(match)];
  },
  "set.findAll": ({ matcher }, { text }) =>
    collect(matcher.findAll(text), ({ start, end, pattern }) => [start, end, pattern]),
  ...LINES,
};

/** Runs `use` from the query's start, and adds the `lastIndex` that it leaves. */
function withRegExp(use: (regExp: RegExp, text: string, template: string) => unknown): Operation {
  return (subject, { text, at, template }) => {
    const regExp = subject.regExp();
    regExp.lastIndex = at?.start ?? 0;
    return [use(regExp, text as string, template), regExp.lastIndex];
  };
}

/** Only on strings. */
export const OF_REGEXP: Record<string, Operation> = {
  "RegExp.exec": withRegExp((regExp, text) => [0, 1, 2].map(() => groupsOf(regExp.exec(text)))),
  "RegExp.test": withRegExp((regExp, text) => [regExp.test(text), regExp.lastIndex, regExp.test(text)]),
  "String.match": withRegExp((regExp, text) => (regExp.global ? text.match(regExp) : groupsOf(text.match(regExp)))),
  "String.matchAll": withRegExp((regExp, text) => collect(regExp[Symbol.matchAll](text), groupsOf)),
  "String.replace": withRegExp((regExp, text, template) => text.replace(regExp, template)),
  "String.replace by function": withRegExp((regExp, text) => text.replace(regExp, replacer)),
  "String.search": withRegExp((regExp, text) => text.search(regExp)),
  "String.split": withRegExp((regExp, text) => [text.split(regExp), text.split(regExp, 3)]),
};

/** Only for `javascript`, whose oracle knows the names of groups. */
export const OF_LINEAR_REGEXP: Record<string, Operation> = {
  "named groups": withRegExp((regExp, text) => {
    const match = regExp.exec(text);
    return [entriesOf(match?.groups), entriesOf(match?.indices?.groups), text.replace(regExp, "$<a>|$<b>|$<z>")];
  }),
  "source and flags": withRegExp((regExp) => [regExp.source, regExp.flags, String(regExp)]),
};

export const OPERATIONS = { ...OF_REGEX, ...OF_SET, ...OF_REGEXP, ...OF_LINEAR_REGEXP };
