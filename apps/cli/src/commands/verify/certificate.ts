import { openDecoder } from "@pivotkit/formats";
import { type Model, openCertificateCheck, type Verification } from "pivotkit";
import type { Source } from "../../io/read-bytes.js";

/** The content decides, since files get misnamed. Only if it begins as neither VIPR nor JSON does the name get a say. */
export function isCertificate({ path, head }: Source): boolean {
  const opening = openDecoder(head)(head).trimStart();
  return /^(%|VER\s)/.test(opening) || (!opening.startsWith("{") && /\.vipr(\.gz)?$/i.test(path));
}

/** Reads no further than the first line that fails. */
export async function checkCertificate(model: Model, { head, chunks }: Source): Promise<Verification> {
  const check = openCertificateCheck(model);
  const decode = openDecoder(head);
  for await (const chunk of chunks) if (!check.write(decode(chunk))) break;
  check.write(decode());
  return check.end();
}
