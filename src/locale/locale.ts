import { checkString, describe, wrongType } from "../arguments.ts";
import { asciiFolding, type CaseFolding, unicodeFolding } from "./case-folding.ts";
import { type CharSet, range, union } from "./charset.ts";
import { asciiClass, type ClassName, classNames, isClassName, unicodeClass } from "./classes.ts";
import { Collation, compareCodePoints, isOneCharacter, setOf } from "./collation.ts";
import { collationOf } from "./intl.ts";
import { portableCharacter } from "./portable-names.ts";
import { checkRules, type LocaleRules } from "./rules.ts";

interface Definition {
  readonly singleByte?: boolean;
  /** Called on first use. Without it, the order is that of the code points. */
  readonly collation?: () => Collation;
  readonly compare?: (left: string, right: string) => number;
  readonly names?: ReadonlyMap<string, string>;
  readonly classes?: ReadonlyMap<string, CharSet>;
}

/** What the classes hold, which characters are cases of each other, and how they collate. */
export class Locale {
  /** Like C.UTF-8: code point order, Unicode classes and simple case folding. */
  static readonly unicode: Locale = new Locale({});
  /** ASCII classes and case. In a `Uint8Array` each byte is a character. */
  static readonly C: Locale = new Locale({ singleByte: true });

  /** `Locale.unicode` with a collating order, names and classes of your own. */
  static define(rules: LocaleRules): Locale {
    const { order, ignored, names, classes } = checkRules(rules);
    return new Locale({
      collation: order.length + ignored.length > 0 ? () => new Collation(order, ignored) : undefined,
      names,
      classes: new Map(Array.from(classes, ([name, members]) => [name, setOf(members)])),
    });
  }

  /** `Locale.unicode` with the collating order of a language, from `Intl.Collator`. */
  static intl(tag: string): Locale {
    checkString("tag", tag);
    if (!hasCollator(tag)) {
      throw new RangeError(
        `tag must be a language that Intl.Collator knows, such as "cs" or "fr-CA", not ${describe(tag)}`,
      );
    }
    const collator = new Intl.Collator(tag);
    return new Locale({ collation: () => collationOf(collator, tag), compare: collator.compare });
  }

  /** @internal In a `Uint8Array`, each byte is the character of that code. */
  readonly singleByte: boolean;
  private readonly definition: Definition;
  private builtCollation: Collation | undefined;
  private builtWordChars: CharSet | undefined;

  private constructor(definition: Definition) {
    if (typeof definition !== "object") throw new TypeError("use Locale.define or Locale.intl to make a Locale");
    this.definition = definition;
    this.singleByte = definition.singleByte ?? false;
  }

  /** Negative if `left` collates first, positive if `right` does, and zero only if they are the same string. */
  compare(left: string, right: string): number {
    checkString("left", left);
    checkString("right", right);
    const order = this.definition.compare?.(left, right) ?? this.collation?.compare(left, right);
    return order || compareCodePoints(left, right);
  }

  /** @internal Undefined when the order is that of the code points. */
  get collation(): Collation | undefined {
    this.builtCollation ??= this.definition.collation?.();
    return this.builtCollation;
  }

  /** @internal */
  get folding(): CaseFolding {
    return this.singleByte ? asciiFolding() : unicodeFolding();
  }

  /** @internal */
  get wordChars(): CharSet {
    this.builtWordChars ??= union(this.standardClass("alnum"), range(0x5f));
    return this.builtWordChars;
  }

  /** @internal */
  get classNames(): string[] {
    return [...classNames(), ...(this.definition.classes?.keys() ?? [])];
  }

  /** @internal */
  standardClass(name: ClassName): CharSet {
    return this.singleByte ? asciiClass(name) : unicodeClass(name);
  }

  /** @internal The members of `[:name:]`. */
  namedClass(name: string): CharSet | undefined {
    return isClassName(name) ? this.standardClass(name) : this.definition.classes?.get(name);
  }

  /** @internal The characters of `[.name.]`. */
  namedElement(name: string): string | undefined {
    if (isOneCharacter(name) || this.collation?.places.has(name)) return name;
    return this.definition.names?.get(name) ?? portableCharacter(name);
  }
}

/** Intl.Collator would take the host's language in place of one that it does not know. */
function hasCollator(tag: string): boolean {
  try {
    return Intl.Collator.supportedLocalesOf(tag).length > 0;
  } catch {
    return false;
  }
}

/** @internal Checks the `locale` option, and fills in its default. */
export function resolveLocale(value: unknown): Locale {
  if (value === undefined) return Locale.unicode;
  if (!(value instanceof Locale)) throw wrongType("locale", "a Locale", value);
  return value;
}
