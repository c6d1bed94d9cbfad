// Names come from files, so they can hold what a terminal would obey: control codes, and marks that reorder text.
const UNSAFE = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;
const UNSAFE_BUT_NEWLINE = new RegExp(`(?!\\n)${UNSAFE.source}`, "gu");

/** The escape is JSON's, so it keeps the meaning of JSON text too. */
function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** Text that is safe to print within one line. */
export function printable(text: string): string {
  return text.replace(UNSAFE, escaped);
}

/** Text that is safe to print, with its line breaks. */
export function printableLines(text: string): string {
  return text.replace(UNSAFE_BUT_NEWLINE, escaped);
}
