import { InputError, type PlainNumber, type Quantity, toNumber } from "@pivotkit/model";
import { readBound, refuse } from "./checks.js";
import type { Column } from "./linear.js";

export interface VariableOptions {
  /** 0 by default. `null` or `-Infinity` is no bound. */
  readonly min?: PlainNumber | null;
  readonly max?: PlainNumber | null;
  readonly integer?: boolean;
  /** The variable may also be 0, outside its bounds: it is semi-continuous, or semi-integer. */
  readonly orZero?: boolean;
}

/** Each setting is given once for a whole family, or by a function of the key. */
export type ByKey<Settings, Key> = {
  readonly [Name in keyof Settings]?: Settings[Name] | ((key: Key) => Exclude<Settings[Name], undefined>);
};

export const VARIABLE_OPTIONS: readonly string[] = ["min", "max", "integer", "orZero"];

function setting<Key>(options: ByKey<VariableOptions, Key>, name: keyof VariableOptions, key: Key): unknown {
  const given = options[name];
  return typeof given === "function" ? given(key) : given;
}

function readSwitch<Key>(
  options: ByKey<VariableOptions, Key>,
  name: "integer" | "orZero",
  key: Key,
): boolean {
  if (!(name in options)) return false;
  const value = setting(options, name, key);
  return typeof value === "boolean" ? value : refuse(`true or false for ${name}`, value);
}

export function readColumn<Key>(
  owner: object,
  name: string,
  options: ByKey<VariableOptions, Key>,
  key: Key,
): Column {
  const lower: Quantity = "min" in options ? readBound(setting(options, "min", key), "min", -Infinity) : 0;
  const upper: Quantity =
    "max" in options ? readBound(setting(options, "max", key), "max", Infinity) : Infinity;
  if (!("min" in options) && toNumber(upper) < 0) {
    throw new InputError(
      "max is negative, but min is 0 unless it is given. For no lower bound, give min: null.",
    );
  }
  const integer = readSwitch(options, "integer", key);
  return { owner, name, lower, upper, integer, orZero: readSwitch(options, "orZero", key), position: -1 };
}

export function binaryColumn(owner: object, name: string): Column {
  return { owner, name, lower: 0, upper: 1, integer: true, orZero: false, position: -1 };
}
