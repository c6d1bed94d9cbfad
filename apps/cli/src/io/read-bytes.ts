import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { MAX_TEXT_BYTES } from "@pivotkit/formats";
import { causeOf, LocatedError } from "../failure.js";

const CHUNK_BYTES = 1 << 20;
const LIMIT = `the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB`;

type Chunks = AsyncIterable<Uint8Array>;

/** What messages call a file. */
export function labelOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

function open(path: string): Chunks {
  if (path === "-") return process.stdin;
  const stats = statSync(path);
  if (stats.isDirectory()) throw new LocatedError(path, "This is a directory, not a file.");
  if (stats.size > MAX_TEXT_BYTES) throw new LocatedError(path, `The file is larger than ${LIMIT}.`);
  return createReadStream(path, { highWaterMark: Math.min(CHUNK_BYTES, stats.size || CHUNK_BYTES) });
}

/** The chunks as they are, or unpacked if they begin with gzip's two magic bytes. */
async function unpacked(source: Chunks): Promise<{ chunks: Chunks; gzip: boolean }> {
  const rest = source[Symbol.asyncIterator]();
  let head: Uint8Array = Buffer.alloc(0);
  while (head.length < 2) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): Chunks {
    yield head;
    yield* { [Symbol.asyncIterator]: (): AsyncIterator<Uint8Array> => rest };
  }
  const gzip = head[0] === 0x1f && head[1] === 0x8b;
  // The pipeline's errors reach whoever reads its last stream.
  const chunks = gzip ? pipeline(whole(), createGunzip({ chunkSize: CHUNK_BYTES }), (): void => {}) : whole();
  return { chunks, gzip };
}

async function collect(path: string): Promise<Uint8Array<ArrayBuffer>> {
  const { chunks, gzip } = await unpacked(open(path));
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MAX_TEXT_BYTES)
      throw new LocatedError(labelOf(path), `The ${gzip ? "unpacked " : ""}text is larger than ${LIMIT}.`);
    kept.push(chunk);
  }
  if (length === 0) throw new LocatedError(labelOf(path), `The ${path === "-" ? "input" : "file"} is empty.`);
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (const chunk of kept) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

/** A file's content, unpacked if it is gzip; "-" is standard input. The bytes own their buffer, so it can be transferred. */
export async function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  try {
    return await collect(path);
  } catch (error) {
    if (error instanceof LocatedError) throw error;
    const { code } = error as NodeJS.ErrnoException;
    const what = code?.startsWith("Z_") ? "The gzip data is damaged or cut short" : "Cannot read the file";
    throw new LocatedError(labelOf(path), `${what}: ${causeOf(error)}.`);
  }
}
