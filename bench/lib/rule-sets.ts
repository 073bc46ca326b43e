// Rule sets as other projects keep them, and each rule's spelling for us and for RegExp.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { RegexOptions } from "leftmost";
import { splitLines } from "./workload.ts";

export interface Rule {
  pattern: string;
  ignoreCase: boolean;
  flavour: "ere" | "js" | "re2" | "pcre";
  /** Any of m, s and u. */
  flags?: string;
}

export interface Spelling {
  source: string;
  flags: string;
}

export function ruleSetNames(folder: string): string[] {
  return readdirSync(folder).flatMap((file) => (file.endsWith(".jsonl") ? [file.slice(0, -".jsonl".length)] : []));
}

export function readRuleSet(folder: string, name: string): { rules: Rule[]; texts: string[] } {
  const linesOf = (ending: string): string[] => splitLines(readFileSync(join(folder, name + ending), "utf8"));
  return { rules: linesOf(".jsonl").map((line) => JSON.parse(line)), texts: linesOf(".texts.txt") };
}

export function optionsOf({ flavour, ignoreCase, flags = "" }: Rule): RegexOptions {
  if (flavour === "ere") return { dialect: "gnu", ignoreCase };
  const modes = { multiline: flags.includes("m"), dotAll: flags.includes("s"), unicode: flags.includes("u") };
  return { dialect: flavour === "js" ? "javascript" : "perl", ignoreCase, ...modes };
}

const CLASSES: Record<string, string> = {
  alnum: "0-9A-Za-z",
  alpha: "A-Za-z",
  blank: " \\t",
  cntrl: "\\x00-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-\\/:-@\\[-`{-~",
  space: " \\t-\\r",
  upper: "A-Z",
  xdigit: "0-9A-Fa-f",
};

/** A bracket expression, an escape, or a bound with no minimum. In an ERE's brackets a backslash is itself. */
const ERE_TOKEN = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|\{,(?=\d*\})/gs;
const PERL_TOKEN = /\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\\.|\(\?P</gs;
const ERE_SPELLINGS: Record<string, string> = {
  "\\<": "\\b(?=\\w)",
  "\\>": "\\b(?<=\\w)",
  "\\`": "^",
  "\\'": "$",
  "{,": "{0,",
};
const PERL_SPELLINGS: Record<string, string> = { "\\A": "^", "\\z": "$", "\\Z": "$", "\\h": "[ \\t]", "(?P<": "(?<" };
/** RegExp takes these escapes, and means something else by them. */
const MISREAD = /(?<!\\)(?:\\\\)*\\(?:[aehvHVKNRQGXCgpP]|[xo]\{)/;

function respellBracket(bracket: string, isEre: boolean): string {
  const escaped = isEre ? bracket.replaceAll("\\", "\\\\") : bracket;
  return escaped.replace(/^(\[\^?)\]/, "$1\\]").replace(/\[:(\w+):\]/g, (whole, name) => CLASSES[name] ?? whole);
}

/** A spelling that means the same to RegExp on single lines of ASCII, if there is one that it accepts. */
export function regExpSpelling({ pattern, flavour, ignoreCase, flags = "" }: Rule): Spelling | undefined {
  let source = pattern;
  let letters = flags + (ignoreCase ? "i" : "");
  if (flavour !== "js") {
    const isEre = flavour === "ere";
    const [leading = "", modes = ""] = (!isEre && /^\(\?([ims]+)\)/.exec(pattern)) || [];
    letters += modes;
    source = pattern.slice(leading.length).replace(isEre ? ERE_TOKEN : PERL_TOKEN, (token) => {
      if (token.startsWith("[")) return respellBracket(token, isEre);
      return (isEre ? ERE_SPELLINGS : PERL_SPELLINGS)[token] ?? token;
    });
    if (MISREAD.test(source)) return undefined;
  }
  try {
    return { source, flags: new RegExp(source, [...new Set(letters)].join("")).flags };
  } catch {
    return undefined;
  }
}
