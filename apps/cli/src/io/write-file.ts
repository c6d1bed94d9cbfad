import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { causeOf, LocatedError } from "../failure.js";

function replace(target: string, data: string | Uint8Array, mode: number | undefined): void {
  const draft = join(dirname(target), `.pivotkit-${process.pid}-${Date.now()}.tmp`);
  const file = fs.openSync(draft, "wx", mode);
  try {
    try {
      if (mode !== undefined) fs.fchmodSync(file, mode);
      fs.writeFileSync(file, data);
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

/** Writes a file whole or not at all, gzipped if its name ends in .gz. A file that exists keeps its permissions. */
export function writeWhole(path: string, text: string): void {
  const data = /\.gz$/i.test(path) ? gzipSync(text) : text;
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    if (existing === undefined) {
      replace(path, data, undefined);
    } else if (existing.isFile()) {
      fs.accessSync(path, fs.constants.W_OK);
      replace(fs.realpathSync(path), data, existing.mode);
    } else {
      // A pipe or a device must be written to, never replaced.
      fs.writeFileSync(path, data);
    }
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
