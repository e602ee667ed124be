// Makes text from a document safe to show in a message.

const LONGEST_QUOTE = 60;

/** Controls, and characters that are invisible or reorder text. A lone surrogate is in the category `C` too. */
const HIDDEN = /[\p{C}\p{Zl}\p{Zp}\u00a0]/gu;
const SHORT_ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Replaces each character that a terminal would obey or hide with an escape. */
export function visible(text: string): string {
  return text.replace(HIDDEN, (character) => {
    const digits = (character.codePointAt(0) as number).toString(16).toUpperCase();
    return (
      SHORT_ESCAPES[character] ??
      (digits.length > 4 ? `\\U${digits.padStart(8, "0")}` : `\\u${digits.padStart(4, "0")}`)
    );
  });
}

/** The text in single quotes, clipped and with nothing hidden. */
export function quote(text: string): string {
  const characters = Array.from(text.slice(0, 2 * LONGEST_QUOTE + 1));
  const shown = visible(characters.slice(0, LONGEST_QUOTE).join(""));
  return `'${shown}${characters.length > LONGEST_QUOTE ? "…" : ""}'`;
}

/** Such as "a, b or c". */
export function choices(words: readonly unknown[]): string {
  return `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}
