// A link ends in "#v1=" and then JSON, deflated and in base64url. Deflate's checksum shows up any damage.
// Links are kept in lecture notes for years: a new layout needs a new version, and this one must go on opening.
import { readSettings, type Settings } from "../settings.js";
import { collect, decompress } from "./bytes.js";

export interface Shared {
  readonly name: string;
  readonly text: string;
  readonly settings: Settings;
  readonly ruleCode?: string;
}

/** Checks what came from a link or from storage. */
export function readShared(stored: unknown): Shared {
  const { name, text, settings, ruleCode } = (stored ?? {}) as Record<string, unknown>;
  if (typeof name !== "string" || typeof text !== "string") throw new Error("it holds no model");
  if (ruleCode !== undefined && typeof ruleCode !== "string") throw new Error("its rule is not text");
  return { name, text, settings: readSettings(settings), ruleCode };
}

export function isLink(hash: string): boolean {
  return /^#v\d/.test(hash);
}

export async function encodeLink(shared: Shared): Promise<string> {
  const bytes = await collect(
    new Blob([JSON.stringify(shared)]).stream().pipeThrough(new CompressionStream("deflate")),
  );
  const base64 = btoa(Array.from(bytes, (byte: number): string => String.fromCharCode(byte)).join(""));
  return `#v1=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function decodeLink(hash: string): Promise<Shared> {
  const [, version, payload] = /^#v(\d+)=([\w-]+)$/.exec(hash) ?? [];
  if (version !== undefined && version !== "1")
    throw new Error("it was made by a later version of this page");
  if (payload === undefined || payload.length % 4 === 1) throw new Error("it is damaged or cut short");
  const bytes = Uint8Array.from(
    atob(payload.replaceAll("-", "+").replaceAll("_", "/")),
    (letter: string): number => letter.charCodeAt(0),
  );
  return readShared(JSON.parse(new TextDecoder().decode(await decompress(new Blob([bytes]), "deflate"))));
}
