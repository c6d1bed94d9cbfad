// The model that an LP or MPS text is read into, and the rules that both formats have for it.
import { compare, type Model, ModelBuilder, type Quantity } from "@pivotkit/model";
import { fail, since, type Token, token } from "./scanner.js";

export type Side = "lower" | "upper";

/** What files write for a missing bound. */
export const INFINITE_BOUND = 1e30;

export const NO_MODEL = "The text holds no model.";
export const QUADRATIC = "Quadratic terms are not supported.";
export const SOS = "SOS constraints are not supported.";
export const INDICATORS = "Indicator constraints are not supported.";
export const GENERAL_CONSTRAINTS = "General constraints are not supported.";
export const SEMI_CONTINUOUS = "Semi-continuous variables are not supported.";

export let builder: ModelBuilder;
/** For each variable that was given such a bound, the line that gave it. */
export let boundLines: Record<Side, number[]>;

export function startDraft(): void {
  builder = new ModelBuilder();
  boundLines = { lower: [], upper: [] };
}

export function warn(message: string, place: Token = token): void {
  builder.warn(message, place.line);
}

export function holdsNothing(model: Pick<Model, "variableNames" | "constraintNames">): boolean {
  return model.variableNames.length + model.constraintNames.length === 0;
}

/** ±Infinity for a magnitude of 1e30 or more, otherwise the value. */
export function asBound(value: Quantity): Quantity {
  if (compare(value, INFINITE_BOUND) >= 0) return Infinity;
  return compare(value, -INFINITE_BOUND) <= 0 ? -Infinity : value;
}

/** Returns the bound, unless it is infinite on the wrong side. */
export function checkReachable(side: Side, value: Quantity, place: Token): Quantity {
  if (value === (side === "lower" ? Infinity : -Infinity))
    fail("a bound that can be met", `No value can meet this ${side} bound of ${value}.`, since(place));
  return value;
}

/** Of a repeated bound the last one holds, unless it is looser and `onlyTightens`. */
export function setBound(
  side: Side,
  column: number,
  value: Quantity,
  place: Token,
  onlyTightens?: boolean,
): void {
  checkReachable(side, value, place);
  if (boundLines[side][column]) {
    warn(
      `The ${side} bound of "${builder.variableNames[column]}" is repeated; the ${onlyTightens ? "tighter" : "last"} one is used.`,
      place,
    );
    if (onlyTightens && compare(value, builder[side][column]) === (side === "lower" ? -1 : 1)) return;
  }
  boundLines[side][column] = place.line;
  builder[side][column] = value;
}
