// A loop of rules shows one string to many patterns in a row, and a lexer shows it to a few again and again. This
// remembers the string, so that it is copied into the module once, and summarised once. It holds no answer.

/** Longer strings are not copied ahead. */
export const LONGEST_SHORT = 2048;
/** Telling two strings apart can take as long as reading them, so a longer one is not held. */
export const LONGEST_HELD = 65536;

class HeldText {
  text = "";
  /** The module's window is on this text. */
  isLoaded = false;
  /** The text holds the grams whose entry is `stamp`, and perhaps none of the rest. That is 0 while it has no summary. */
  stamp = 0;
  /** The kinds of its characters, or 0 until they are asked for. */
  kinds = 0;
  /** How many patterns have met it, and the number of the last. */
  meetings = 0;
  lastPattern = 0;
  private willLetGo = false;

  hold(text: string): void {
    if (text !== this.text) {
      this.isLoaded = false;
      this.stamp = this.meetings = this.kinds = 0;
      if (!this.willLetGo) this.letGoSoon();
    }
    // An equal string may be another object, and comparing with that one would be slow every time.
    this.text = text;
  }

  /** A short string can be a slice that keeps a long one alive, so it is held only until the caller's turn ends. */
  private letGoSoon(): void {
    this.willLetGo = true;
    Promise.resolve().then(() => {
      this.hold("");
      this.willLetGo = false;
    });
  }
}

export const heldText: HeldText = /* @__PURE__ */ new HeldText();
