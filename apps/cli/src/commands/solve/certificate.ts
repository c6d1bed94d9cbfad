// Streams a certificate to its file. The lines that the search holds back go to a *spool*: a file that is deleted as soon
// as it is opened, so that nothing is left of it however the process ends.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import type { CertificateOutput } from "pivotkit";
import { explainingWrite, writeWhole } from "../../io/write-file.js";

const PIECE_BYTES = 1 << 20;

/** It lies beside the certificate, where there is room for one, unless that goes to a pipe or a device. */
function openSpool(path: string): number {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A file that cannot be written is refused now, and not after the search.
  if (existing?.isFile() || existing?.isDirectory()) fs.closeSync(fs.openSync(path, "r+"));
  const folder = existing === undefined || existing.isFile() ? dirname(path) : tmpdir();
  const name = join(folder, `.pivotkit-${process.pid}-${Date.now()}.spool`);
  const spool = fs.openSync(name, "wx+", 0o600);
  fs.rmSync(name);
  return spool;
}

export function certificateFile(path: string): CertificateOutput {
  const spool = explainingWrite(path, (): number => openSpool(path));
  return {
    hold: (text: string): void => explainingWrite(path, (): void => fs.writeFileSync(spool, text, "latin1")),
    *held(): Iterable<string> {
      const buffer = Buffer.alloc(PIECE_BYTES);
      for (let position = 0, length = 1; length > 0; position += length) {
        length = fs.readSync(spool, buffer, 0, PIECE_BYTES, position);
        yield buffer.toString("latin1", 0, length);
      }
      fs.closeSync(spool);
    },
    write: (pieces: Iterable<string>): void => writeWhole(path, pieces),
  };
}
