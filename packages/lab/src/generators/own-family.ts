import { createModel, InputError, type Model, type PlainNumber } from "@pivotkit/model";
import { type ModelInput, PluginError, parse } from "pivotkit";
import { messageOf } from "../checks.js";
import { createStream } from "./draw.js";

/** What a family may draw on, besides the size. */
export interface FamilyContext {
  readonly seed: number;
  /** A number in [0, 1), from a stream that the seed and the size fix. */
  random(): number;
}

/** A family of your own. The same size and seed must give the same model. */
export interface ModelFamily {
  readonly name: string;
  generate(size: number, context: FamilyContext): ModelInput;
  /** The option `shadow` for the shadow-vertex rule, where the family is made for one. */
  shadow?(size: number): Readonly<Record<string, PlainNumber>>;
}

export function checkOwnFamily(family: ModelFamily): void {
  if (typeof family?.name !== "string" || family.name === "" || typeof family.generate !== "function")
    throw new InputError("A family is a name, or an object with a name and the method generate.");
}

export function toModel(input: ModelInput): Model {
  return typeof input === "string" ? parse(input) : createModel(input);
}

/** A model that has no name gets the family's and its size. */
export function generateOwn(family: ModelFamily, size: number, seed: number): Model {
  try {
    const input = family.generate(size, { seed, random: createStream(seed, size) });
    if (input instanceof Promise) throw new Error("generate must return a model, and not a promise.");
    const model = toModel(input);
    return { ...model, name: model.name || `${family.name}-${size}` };
  } catch (error) {
    throw new PluginError(`Family "${family.name}" gave no model of size ${size}: ${messageOf(error)}`, {
      cause: error,
    });
  }
}
