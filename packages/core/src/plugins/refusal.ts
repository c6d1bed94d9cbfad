const LISTED = 10;

/** A value that a plug-in or a caller gave, as a message shows it. */
export function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/** The first few of the choices that were allowed. */
export function listed(allowed: Int32Array | readonly number[]): string {
  return allowed.slice(0, LISTED).join(", ") + (allowed.length > LISTED ? ", …" : "");
}
