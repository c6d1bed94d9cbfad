import { createReadStream, statSync } from "node:fs";
import { pipeline } from "node:stream";
import { createGunzip } from "node:zlib";
import { MAX_TEXT_BYTES } from "@pivotkit/formats";
import { causeOf, LocatedError } from "../failure.js";

const CHUNK_BYTES = 1 << 20;
const HEAD_BYTES = 4096;
const LIMIT = `the limit of ${MAX_TEXT_BYTES / 2 ** 20} MB`;

type Chunks = AsyncIterable<Uint8Array>;

/** What messages call a file. */
export function labelOf(path: string): string {
  return path === "-" ? "<stdin>" : path;
}

/** An input that has been opened, and unpacked if it is gzip. */
export interface Source {
  readonly path: string;
  readonly gzip: boolean;
  /** Enough of its first bytes to tell what it holds. The chunks begin with them too. */
  readonly head: Uint8Array;
  readonly chunks: Chunks;
}

function open(path: string): Chunks {
  if (path === "-") return process.stdin;
  const stats = statSync(path);
  if (stats.isDirectory()) throw new LocatedError(path, "This is a directory, not a file.");
  return createReadStream(path, { highWaterMark: Math.min(CHUNK_BYTES, stats.size || CHUNK_BYTES) });
}

/** At least the first `length` bytes, unless there are fewer, and all of the chunks again. */
async function peek(source: Chunks, length: number): Promise<Pick<Source, "head" | "chunks">> {
  const rest = source[Symbol.asyncIterator]();
  let head: Uint8Array = Buffer.alloc(0);
  while (head.length < length) {
    const next = await rest.next();
    if (next.done) break;
    head = Buffer.concat([head, next.value]);
  }
  async function* whole(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: (): AsyncIterator<Uint8Array> => rest };
    } finally {
      await rest.return?.();
    }
  }
  return { head, chunks: whole() };
}

function located(path: string, error: unknown): LocatedError {
  if (error instanceof LocatedError) return error;
  const { code } = error as NodeJS.ErrnoException;
  const what = code?.startsWith("Z_") ? "The gzip data is damaged or cut short" : "Cannot read the file";
  return new LocatedError(labelOf(path), `${what}: ${causeOf(error)}.`);
}

async function* withLocatedErrors(path: string, chunks: Chunks): Chunks {
  try {
    yield* chunks;
  } catch (error) {
    throw located(path, error);
  }
}

/** Opens a file of any size; "-" is standard input. It is unpacked if it begins with gzip's two magic bytes. */
export async function openSource(path: string): Promise<Source> {
  try {
    const packed = await peek(open(path), 2);
    const gzip = packed.head[0] === 0x1f && packed.head[1] === 0x8b;
    // The pipeline's errors reach whoever reads its last stream.
    const unpacked = gzip
      ? pipeline(packed.chunks, createGunzip({ chunkSize: CHUNK_BYTES }), (): void => {})
      : packed.chunks;
    const { head, chunks } = await peek(unpacked, HEAD_BYTES);
    if (head.length === 0)
      throw new LocatedError(labelOf(path), `The ${path === "-" ? "input" : "file"} is empty.`);
    return { path, gzip, head, chunks: withLocatedErrors(path, chunks) };
  } catch (error) {
    throw located(path, error);
  }
}

/** All of the content. The bytes own their buffer, so it can be transferred. */
export async function collect({ path, gzip, chunks }: Source): Promise<Uint8Array<ArrayBuffer>> {
  if (path !== "-" && statSync(path).size > MAX_TEXT_BYTES)
    throw new LocatedError(path, `The file is larger than ${LIMIT}.`);
  const kept: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of chunks) {
    length += chunk.length;
    if (length > MAX_TEXT_BYTES)
      throw new LocatedError(labelOf(path), `The ${gzip ? "unpacked " : ""}text is larger than ${LIMIT}.`);
    kept.push(chunk);
  }
  const bytes = new Uint8Array(length);
  let filled = 0;
  for (const chunk of kept) {
    bytes.set(chunk, filled);
    filled += chunk.length;
  }
  return bytes;
}

/** A file's content, unpacked if it is gzip; "-" is standard input. */
export async function readBytes(path: string): Promise<Uint8Array<ArrayBuffer>> {
  return collect(await openSource(path));
}
