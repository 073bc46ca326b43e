import { describe } from "../arguments.ts";
import { type CharSet, has } from "../locale/charset.ts";
import { codeOf } from "../locale/collation.ts";
import type { Locale } from "../locale/locale.ts";
import { groupAdvice } from "./advice.ts";
import { Ascii, isDigit } from "./ascii.ts";
import type { Dialect } from "./dialects.ts";
import type { Reader } from "./reader.ts";
import type { BackrefNode } from "./tree.ts";

/** Numbers and names the groups of a pattern, and checks the references to them. */
export class Groups {
  count = 0;
  names: Map<string, number[]> | null = null;
  /** The numbers of the groups around the current place; 0 for one that does not capture. */
  private readonly unclosed: number[] = [];

  constructor(
    private readonly reader: Reader,
    private readonly dialect: Dialect,
    private readonly locale: Locale,
    private readonly basic: boolean,
  ) {}

  get depth(): number {
    return this.unclosed.length;
  }

  /** Starts just after the parenthesis, and reads any `?:` or `?<name>`. Returns 0 if the group does not capture. */
  open(): number {
    const index = this.readCaptures() ? ++this.count : 0;
    this.unclosed.push(index);
    return index;
  }

  close(): void {
    this.unclosed.pop();
  }

  /** Starts on the digit. */
  readBackref(): BackrefNode {
    const { reader, count } = this;
    const start = reader.at - 1;
    const index = reader.next() - Ascii.Zero;
    if (index > count) throw reader.error("REG_ESUBREG", `no group ${index} comes before \\${index}`, start);
    if (this.unclosed.includes(index)) throw reader.error("REG_ESUBREG", `\\${index} is inside its own group`, start);
    if (isDigit(reader.peek()) && index * 10 + reader.peek() - Ascii.Zero <= count) {
      reader.warn(`\\${index} and a digit is not a reference to a later group; only \\1 to \\9 exist`);
    }
    return { kind: "backref", index };
  }

  private readCaptures(): boolean {
    const { reader, dialect } = this;
    if (reader.peek() !== Ascii.Question) return true;
    if (dialect.borrowsJavaScript && reader.eatText("?:")) return false;
    if (dialect.borrowsJavaScript && !reader.sees("?<=") && !reader.sees("?<!") && reader.eatText("?<")) {
      this.names ??= new Map();
      this.names.set(this.readName(), [this.count + 1]);
    } else if (!this.basic) throw reader.error("REG_BADRPT", groupAdvice(reader, dialect));
    return true;
  }

  private readName(): string {
    const { reader } = this;
    const close = reader.source.indexOf(">", reader.at);
    const name = close < 0 ? "" : reader.source.slice(reader.at, close);
    if (!isName(name, this.locale.wordChars)) {
      throw reader.error(
        "REG_BADPAT",
        "a group's name is letters, digits, _ and $, with no digit first, and ends at >",
      );
    }
    if (this.names?.has(name)) throw reader.error("REG_BADPAT", `two groups are named ${describe(name)}`);
    reader.at = close + 1;
    return name;
  }
}

function isName(name: string, wordChars: CharSet): boolean {
  return (
    name !== "" && !isDigit(codeOf(name)) && [...name].every((char) => char === "$" || has(wordChars, codeOf(char)))
  );
}
