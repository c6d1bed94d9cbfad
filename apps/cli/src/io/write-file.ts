import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { causeOf, LocatedError } from "../failure.js";

type Pieces = Iterable<string | Uint8Array>;

/** A gzip file may be a series of members, so each piece is compressed by itself. */
function* gzipped(pieces: Iterable<string>): Pieces {
  for (const piece of pieces) yield gzipSync(piece);
}

function writeInto(target: string, pieces: Pieces): void {
  const file = fs.openSync(target, "w");
  try {
    for (const piece of pieces) fs.writeFileSync(file, piece);
  } finally {
    fs.closeSync(file);
  }
}

function replace(target: string, pieces: Pieces, mode: number | undefined): void {
  const draft = join(dirname(target), `.pivotkit-${process.pid}-${Date.now()}.tmp`);
  const file = fs.openSync(draft, "wx", mode);
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(file, mode);
      for (const piece of pieces) fs.writeFileSync(file, piece);
      fs.fsyncSync(file);
    } finally {
      fs.closeSync(file);
    }
    fs.renameSync(draft, target);
  } catch (error) {
    fs.rmSync(draft, { force: true });
    throw error;
  }
}

/** Runs an action that writes for this path, and says in plain words why it has failed. */
export function explainingWrite<T>(path: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const cause =
      code === "ENOENT"
        ? "its folder does not exist"
        : code === "EISDIR"
          ? "it is a directory"
          : causeOf(error);
    throw new LocatedError(path, `Cannot write the file: ${cause}.`);
  }
}

/** Writes a file whole or not at all, gzipped if its name ends in .gz. A file that exists keeps its permissions. */
export function writeWhole(path: string, text: string | Iterable<string>): void {
  const pieces = typeof text === "string" ? [text] : text;
  const data = /\.gz$/i.test(path) ? gzipped(pieces) : pieces;
  explainingWrite(path, (): void => {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing === undefined) {
      replace(path, data, undefined);
    } else if (existing.isFile()) {
      fs.accessSync(path, fs.constants.W_OK);
      replace(fs.realpathSync(path), data, existing.mode);
    } else {
      // A pipe or a device must be written to, never replaced.
      writeInto(path, data);
    }
  });
}
