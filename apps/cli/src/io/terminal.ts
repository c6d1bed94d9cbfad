import { fstatSync, writeFileSync } from "node:fs";
import { EXIT_NO_VERDICT, EXIT_REFUSED } from "../exit-codes.js";
import { printableLines } from "./printable.js";

/** Lines are joined into pieces of about this many characters, so that no output has to fit one string. */
const PIECE_LENGTH = 65_536;

const STANDARD_OUTPUT = 1;

/** Ends the process when its output has nowhere to go: quietly if the reader has left, as `head` does. */
function abandonOutput(error: NodeJS.ErrnoException): never {
  if (error.code === "EPIPE") process.exit(process.exitCode ?? EXIT_NO_VERDICT);
  printMessage(`error: Cannot write to standard output: ${error.message}`);
  process.exit(EXIT_REFUSED);
}

export function guardStreams(): void {
  process.stdout.on("error", abandonOutput);
  process.stderr.on("error", (): void => {});
}

/** The lines, each with its line break, made safe for a terminal and joined into pieces. */
export function* inPieces(lines: Iterable<string>): Generator<string> {
  let piece = "";
  for (const line of lines) {
    piece += `${line}\n`;
    if (piece.length < PIECE_LENGTH) continue;
    yield printableLines(piece);
    piece = "";
  }
  if (piece !== "") yield printableLines(piece);
}

/** Writes to standard output as it is, and waits until that has taken it. */
export async function writeOutput(data: string | Uint8Array): Promise<void> {
  if (!fstatSync(STANDARD_OUTPUT).isFile()) {
    await new Promise((resolve: (error: unknown) => void): unknown => process.stdout.write(data, resolve));
    return;
  }
  // A file that runs out of room takes part of a write without an error, and Node's stream drops the rest.
  // `writeFileSync` goes on with the rest, and so meets the error.
  try {
    writeFileSync(STANDARD_OUTPUT, data);
  } catch (error) {
    abandonOutput(error as NodeJS.ErrnoException);
  }
}

/** Prints a result. Set `process.exitCode` first, so that it holds if the reader leaves early. */
export async function printLines(lines: Iterable<string>): Promise<void> {
  for (const piece of inPieces(lines)) await writeOutput(piece);
}

/** Prints a warning, a note or an error to standard error. */
export function printMessage(message: string): void {
  process.stderr.write(`${printableLines(message)}\n`);
}
