// The machine's own PCRE2, as the oracle of the `perl` dialect. Its 32-bit library reads code points as they are.

import koffi from "koffi";
import { Reference } from "../../support/reference.ts";
import { type Member, type Oracle, type Spans, standIn, Undecided } from "./oracle.ts";

const USUAL_LIBRARIES = ["libpcre2-32.so.0", "libpcre2-32.0.dylib", "/opt/homebrew/lib/libpcre2-32.0.dylib"];
const MOST_GROUPS = 512;

/** From pcre2.h. */
const OPTIONS = { ignoreCase: 0x8, dotAll: 0x20, multiline: 0x400, unicode: 0x20000 };
const UTF = 0x80000;
/** Its shortcuts have had faults of their own: no automatic possession, anchoring of `.*` or skipping ahead. */
const UNOPTIMIZED = 0x4000 | 0x8000 | 0x10000;
const SEARCH = { notBol: 0x1, notEol: 0x2, checked: 0x40000000, anchored: 0x80000000 };
const NO_MATCH = -1;
const CONFIG_VERSION = 11;
/** Its own limits, which we do not share: a look-behind of varying or great length, and a long name. */
const BEYOND_PCRE2 = [120, 125, 135, 148, 187, 200];

/** PCRE2 10.42 forgets that `\W` and its like hold the wide characters, in a class with a POSIX class or a property. */
function hasMisreadClass(source: string) {
  const classes = source.match(/\[\^?\]?(?:\\.|\[:\^?\w+:\]|[^\]])*\]/gs) ?? [];
  return classes.some((text) => /\\[DSW]|\[:\^/.test(text) && /\[:\w|\\[pP]/.test(text));
}

/** To PCRE2, `[[:<:]]?` is `\b(?=\w)?`, and `(|\A){0}b` is anchored. */
const QUIRKS = /\[\[:[<>]:\]\][*+?{]|(?:\\A|(?<!\[)\^).*\)\{0\}/s;

const CHANGED_ESCAPES = /\\x(?![{0-9a-fA-F])|\[\^?\]?(?:\\.|[^\]\\])*\\k/s;

function bind(path: string) {
  const library = koffi.load(path);
  const results = library.func("void *pcre2_match_data_create_32(uint32_t, void *)")(MOST_GROUPS, null);
  const vector = library.func("void *pcre2_get_ovector_pointer_32(void *)")(results);
  const context = library.func("void *pcre2_match_context_create_32(void *)")(null);
  library.func("int pcre2_set_match_limit_32(void *, uint32_t)")(context, 300_000);
  const match = library.func("int pcre2_match_32(void *, uint32_t *, size_t, size_t, uint32_t, void *, void *)");
  const startOf = library.func("size_t pcre2_get_startchar_32(void *)");
  const free = library.func("void pcre2_code_free_32(void *)");
  const version = new Uint32Array(32);
  library.func("int pcre2_config_32(uint32_t, _Out_ uint32_t *)")(CONFIG_VERSION, version);
  return {
    version: Number.parseFloat(String.fromCodePoint(...version)),
    compile: library.func("void *pcre2_compile_32(uint32_t *, size_t, uint32_t, _Out_ int *, _Out_ size_t *, void *)"),
    info: library.func("int pcre2_pattern_info_32(void *, uint32_t, _Out_ uint32_t *)"),
    match: (code, chars, length, start, options) => match(code, chars, length, start, options, results, context),
    began: () => startOf(results),
    /** Each offset is 64 bits, low half first. */
    offsets: new Int32Array(koffi.view(vector, 16 * MOST_GROUPS)),
    compiled: new FinalizationRegistry(free),
  };
}

function load() {
  if (process.env.PCRE2_LIBRARY) return bind(process.env.PCRE2_LIBRARY);
  for (const path of USUAL_LIBRARIES) {
    try {
      return bind(path);
    } catch {}
  }
  return undefined;
}

const pcre2 = load();
export const HAS_PCRE2 = pcre2 !== undefined;
/** From 10.45 it has look-behinds of varying length, and reads classes as Perl does. */
export const IS_RECENT_PCRE2 = HAS_PCRE2 && pcre2.version >= 10.45;

/** With a spare element, since an empty array would be passed as a null pointer. */
function toWords(chars: number[]) {
  const words = new Uint32Array(chars.length + 1);
  for (let i = 0; i < chars.length; i++) words[i] = standIn(chars[i]);
  return words;
}

/** Null if PCRE2 refuses the pattern. */
export function pcre2Oracle({ source, options }: Member): Oracle | null {
  if (pcre2 === undefined) throw new Error("Install PCRE2's 32-bit library, which Debian calls libpcre2-32-0");
  const flags = Object.entries(OPTIONS).reduce(
    (all, [name, bit]) => all | (options[name] ? bit : 0),
    UTF | UNOPTIMIZED,
  );
  const { chars } = new Reference(source, false);
  const [error, groupCount] = [[0], [0]];
  const code = pcre2.compile(toWords(chars), chars.length, flags, error, [0], null);
  if (code === null && BEYOND_PCRE2.includes(error[0])) throw new Undecided("the pattern passes a limit of PCRE2");
  if (code === null && source.includes("?*")) throw new Undecided("we also read Oniguruma's x?*");
  if (IS_RECENT_PCRE2 && CHANGED_ESCAPES.test(source))
    throw new Undecided("we read a bare \\x and [\\k] as 10.42 does");
  if (code === null) return null;
  const isMisread = !IS_RECENT_PCRE2 && !options.unicode && hasMisreadClass(source);
  const namesCase = /\\[pP]\{\^?L[ult]\}/.test(source);
  const foldsClass = !IS_RECENT_PCRE2 && namesCase && (options.ignoreCase || /\(\?\w*i/.test(source));
  pcre2.info(code, 4, groupCount);

  const oracle: Oracle = (text) => {
    if (foldsClass) throw new Undecided("PCRE2 10.42 does not fold the Unicode classes of case, as Perl does");
    if (QUIRKS.test(source)) throw new Undecided("PCRE2 repeats half of [[:<:]], or takes an anchor from within {0}");
    const subject = new Reference(text, false);
    const words = toWords(subject.chars);
    if (isMisread && words.some((char) => char > 0xff)) throw new Undecided("PCRE2 misreads the class");
    return ({ start = 0, anchored, notBol, notEol }) => {
      const how =
        SEARCH.checked + (anchored ? SEARCH.anchored : 0) + (notBol ? SEARCH.notBol : 0) + (notEol ? SEARCH.notEol : 0);
      const set = pcre2.match(code, words, subject.chars.length, subject.indexAt(start), how);
      if (set === NO_MATCH) return null;
      if (set <= 0) throw new Undecided("PCRE2 gave up");
      const spans: Spans = [];
      for (let group = 0; group <= groupCount[0]; group++) {
        const [from, to] = [pcre2.offsets[4 * group], pcre2.offsets[4 * group + 2]];
        spans.push(group < set && from >= 0 ? [subject.offsets[from], subject.offsets[to]] : null);
      }
      if (source.includes("\\K")) spans.began = subject.offsets[pcre2.began()];
      return spans;
    };
  };
  pcre2.compiled.register(oracle, code);
  return oracle;
}
