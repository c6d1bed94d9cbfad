import { decodeText, MAX_TEXT_BYTES } from "@pivotkit/formats";
import { InputError } from "@pivotkit/model";

const TOO_LARGE = "it holds more than the limit of 256 MB of text";

/** Gives up as soon as the limit is passed, so that a small archive cannot fill the memory. */
export async function collect(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let length = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    length += read.value.length;
    if (length > MAX_TEXT_BYTES) {
      await reader.cancel();
      throw new InputError(TOO_LARGE);
    }
    chunks.push(read.value);
  }
  const bytes = new Uint8Array(length);
  for (let chunk = chunks.pop(); chunk !== undefined; chunk = chunks.pop()) {
    length -= chunk.length;
    bytes.set(chunk, length);
  }
  return bytes;
}

export async function decompress(packed: Blob, format: CompressionFormat): Promise<Uint8Array> {
  try {
    return await collect(packed.stream().pipeThrough(new DecompressionStream(format)));
  } catch (error) {
    throw error instanceof InputError ? error : new InputError("it is damaged or cut short");
  }
}

/** A model file's text. Gzip is known by its first bytes, whatever the name says. */
export async function readModelFile(file: Blob): Promise<string> {
  if (file.size > MAX_TEXT_BYTES) throw new InputError(TOO_LARGE);
  const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
  const isGzip = first === 0x1f && second === 0x8b;
  const text = decodeText(isGzip ? await decompress(file, "gzip") : new Uint8Array(await file.arrayBuffer()));
  if (text.includes("\0"))
    throw new InputError("it is not text. The formats are MPS, LP and JSON, plain or in gzip");
  return text;
}
