import { InputError } from "@pivotkit/model";

/** The most model text that is read, in bytes after decompression: 256 MB. */
export const MAX_TEXT_BYTES: number = 268_435_456;

export function checkSize(length: number): void {
  if (length > MAX_TEXT_BYTES) throw new InputError("The model text is larger than the limit of 256 MB.");
}

/** Enough bytes to hold some of the spaces, digits and keywords that every model has. */
const SAMPLE_BYTES = 4096;

/** ASCII characters in UTF-16 have a zero byte, which no other encoding of text has. */
function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const length = Math.min(bytes.length, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (let k = 0; k < length; k++) if (bytes[k] === 0) zeros[k % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) <= length / 16) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

function withoutMark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

/** A file's bytes as text: UTF-8 or UTF-16, with or without a byte-order mark, and otherwise Latin-1. */
export function decodeText(bytes: Uint8Array): string {
  checkSize(bytes.length);
  const utf16 = utf16Encoding(bytes);
  if (utf16 !== undefined) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("latin1").decode(withoutMark(bytes));
  }
}

/**
 * Decodes a file of any size piece by piece, given its first bytes. What was taken for UTF-8 is read as Latin-1 from
 * the first piece that is not. A call without bytes ends the text.
 */
export function openDecoder(head: Uint8Array): (bytes?: Uint8Array) => string {
  const utf16 = utf16Encoding(head);
  let decoder = new TextDecoder(utf16 ?? "utf-8", { fatal: utf16 === undefined });
  return (bytes?: Uint8Array): string => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      decoder = new TextDecoder("latin1");
      return bytes === undefined ? "\uFFFD" : decoder.decode(withoutMark(bytes));
    }
  };
}
