// Structured cloning keeps data and drops classes. These put back the classes of what a worker has sent.
import { PluginError } from "@pivotkit/core";
import { type Fraction, reviveFraction } from "@pivotkit/exact";
import { ParseError } from "@pivotkit/formats";
import { InputError, ModelError } from "@pivotkit/model";
import type { Failure } from "./protocol.js";

/** Restores each fraction from its bare parts, in place. */
export function withFractions<T>(value: T): T {
  if (typeof value !== "object" || value === null) return value;
  const fields = value as Record<string, unknown>;
  if (typeof fields.d === "bigint") return reviveFraction(value as unknown as Fraction) as T;
  for (const key of Object.keys(fields)) fields[key] = withFractions(fields[key]);
  return value;
}

export function reviveError({ message, ...fields }: Failure): Error {
  const classes = { InputError, ModelError, ParseError, PluginError, RangeError, TypeError };
  const { prototype } = classes[fields.name as keyof typeof classes] ?? Error;
  return Object.assign(Object.setPrototypeOf(new Error(message), prototype), fields);
}
