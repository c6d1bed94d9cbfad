export const LINE_FEED = 10;
export const CARRIAGE_RETURN = 13;

export function isLineBreak(code: number): boolean {
  return code === LINE_FEED || code === CARRIAGE_RETURN;
}

/** Line breaks, control characters, and the spaces that word processors and web pages leave behind. */
export function isSpace(code: number): boolean {
  if (code < 0xa0) return code <= 32;
  return (
    code === 0xa0 ||
    (code >= 0x2000 && code <= 0x200b) ||
    code === 0x202f ||
    code === 0x3000 ||
    code === 0xfeff
  );
}

export function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** Whether a line ends with the character at `position`. CRLF ends at its LF. */
export function endsLine(text: string, position: number): boolean {
  const code = text.charCodeAt(position);
  return code === LINE_FEED || (code === CARRIAGE_RETURN && text.charCodeAt(position + 1) !== LINE_FEED);
}

/** The position of the next line break, or the text's length. */
export function lineEnd(text: string, from: number): number {
  let position = from;
  while (position < text.length && !isLineBreak(text.charCodeAt(position))) position++;
  return position;
}
