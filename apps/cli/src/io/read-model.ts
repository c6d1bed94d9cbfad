import { decodeText, type Format, type InputFormat, ParseError, parse } from "@pivotkit/formats";
import { InputError, type Model } from "@pivotkit/model";
import stringWidth from "fast-string-width";
import { LocatedError } from "../failure.js";
import type { InputFlags } from "../flags.js";
import { printable } from "./printable.js";
import { labelOf, readBytes } from "./read-bytes.js";
import { printMessage } from "./terminal.js";

/** How much of a long line is quoted on each side of an error. */
const EXCERPT_REACH = 60;

/** The format that a file's name suggests. */
export function formatOfName(path: string): Format | undefined {
  return /\.(mps|lp|json)(\.gz)?$/i.exec(path)?.[1].toLowerCase() as Format | undefined;
}

/** The line of an error, and a caret under its column. */
function excerpt(text: string, { line, column }: ParseError): string[] {
  const lineEnd = /\r\n?|\n/g;
  for (let passed = 1; passed < line; passed++) lineEnd.test(text);
  const start = lineEnd.lastIndex;
  const end = lineEnd.exec(text)?.index ?? text.length;
  const place = start + column - 1;
  const from = Math.max(start, place - EXCERPT_REACH);
  const to = Math.min(end, place + EXCERPT_REACH);
  const shown = (part: string): string => printable(part.replaceAll("\t", " "));
  const before = `${from > start ? "…" : ""}${shown(text.slice(from, place))}`;
  const after = `${shown(text.slice(place, to))}${to < end ? "…" : ""}`;
  if (`${before}${after}`.trim() === "") return [];
  const margin = `  line ${line}`;
  return [
    `${margin} | ${before}${after}`,
    `${" ".repeat(margin.length)} | ${" ".repeat(stringWidth(before))}^`,
  ];
}

/** The content decides the format, since files get misnamed. Only if it fails at once does the name get a say. */
function parseFile(text: string, path: string, format: InputFormat | undefined): Model {
  try {
    return parse(text, { format });
  } catch (error) {
    const named = format === undefined ? formatOfName(path) : undefined;
    if (named === undefined || !(error instanceof ParseError)) throw error;
    try {
      return parse(text, { format: named });
    } catch (second) {
      const further =
        second instanceof ParseError && (second.line - error.line || second.column - error.column) >= 0;
      throw further ? second : error;
    }
  }
}

/** Parses a file's bytes, and hands each warning to `warn`. */
export function decodeModel(
  bytes: Uint8Array,
  path: string,
  flags: InputFlags,
  warn: (message: string) => void,
): Model {
  const label = labelOf(path);
  const text = decodeText(bytes);
  let model: Model;
  try {
    model = parseFile(text, path, flags.format);
  } catch (error) {
    if (!(error instanceof ParseError))
      throw error instanceof InputError ? new LocatedError(label, error.message) : error;
    const cause = error.message.replace(/^line \d+, column \d+: /, "");
    throw new LocatedError(`${label}:${error.line}:${error.column}`, cause, excerpt(text, error));
  }
  for (const { line, message } of model.warnings)
    warn(printable(`${label}${line === undefined ? "" : `:${line}`}: warning: ${message}`));
  const sense = flags.maximize ? "max" : flags.minimize ? "min" : model.sense;
  return sense === model.sense ? model : { ...model, sense };
}

/** Reads a model file, or standard input for "-". Warnings go to standard error. */
export async function readModel(path: string, flags: InputFlags = {}): Promise<Model> {
  return decodeModel(await readBytes(path), path, flags, printMessage);
}
