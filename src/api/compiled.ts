import { isTuned } from "../compile/tuning.ts";
import { Matcher } from "../engine/matcher.ts";
import { type Settings, sameSettings } from "../syntax/options.ts";
import { parseRegex } from "../syntax/regex.ts";
import type { Pattern } from "../syntax/tree.ts";
import { ExecBuilder } from "./exec-array.ts";
import { type Maker, recent } from "./recent.ts";
import { Base } from "./regexp/base.ts";

/** What every `Regex` and `LinearRegExp` with one source and one set of options shares. */
export class Compiled {
  readonly pattern: Pattern;
  readonly matcher: Matcher;
  private knownBase: Base | null = null;
  private readonly plainBuilder: ExecBuilder;
  private indicesBuilder: ExecBuilder | null = null;

  constructor(
    readonly source: string,
    readonly settings: Settings,
  ) {
    this.pattern = parseRegex(source, settings);
    this.matcher = new Matcher([this.pattern], { singleByte: settings.locale.singleByte, limits: settings.limits });
    this.plainBuilder = new ExecBuilder(this.pattern, false);
  }

  /** For a `LinearRegExp`. */
  base(modes = ""): Base {
    this.knownBase ??= new Base(this.source, this.settings, this.pattern, modes);
    return this.knownBase;
  }

  builder(withIndices: boolean): ExecBuilder {
    if (!withIndices) return this.plainBuilder;
    this.indicesBuilder ??= new ExecBuilder(this.pattern, true);
    return this.indicesBuilder;
  }
}

const MAKER: Maker<Settings, Compiled> = {
  make: (source, settings) => new Compiled(source, settings),
  same: sameSettings,
  weigh: ({ matcher }) => matcher.sizes.weight,
};

export function compile(source: string, settings: Settings): Compiled {
  return isTuned() ? new Compiled(source, settings) : recent(MAKER, source, settings);
}
