import { InputError } from "@pivotkit/model";

export function checkWhole(what: string, value: unknown, least?: number, most: number = Infinity): void {
  const whole = typeof value === "number" && Number.isSafeInteger(value);
  if (whole && value >= (least ?? -Infinity) && value <= most) return;
  const upTo = most === Infinity ? "up" : `to ${most}`;
  const range = least === undefined ? "" : ` from ${least} ${upTo}`;
  const given = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new InputError(`${what} must be a whole number${range}, not ${given}.`);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
