// How a certificate's variables and objective correspond to the model's. Any one-to-one pairing of the variables is
// sound, since all else is compared under it. Names only help to find the right one.
import type { Model, Sense } from "@pivotkit/model";
import { show } from "../verify/read.js";
import type { Quotient } from "../verify/scalars.js";
import { isSameVector, sorted, type Vector } from "./constraint.js";
import { notThisModel } from "./statement.js";

/** SCIP puts this before each name. */
const TRANSFORMED = "t_";

/** For each variable of the certificate, the model's: by name if all the names are the model's, or else in order. */
export function pairVariables({ variableNames }: Model, names: readonly string[]): number[] {
  for (const prefix of ["", TRANSFORMED]) {
    const places = new Map(variableNames.map((name: string, j: number) => [prefix + name, j]));
    const paired = names.map((name: string) => places.get(name) ?? -1);
    if (!paired.includes(-1) && new Set(paired).size === names.length) return paired;
  }
  return names.map((_: string, j: number) => j);
}

export function inModelOrder({ index, nums, den }: Vector, columns: readonly number[]): Vector {
  return sorted({ index: index.map((j: number) => columns[j]), nums, den });
}

export function checkIntegers(model: Model, columns: readonly number[], integer: Uint8Array): void {
  columns.forEach((column: number, j: number): void => {
    if (integer[j] === model.integer[column]) return;
    const [there, here] = integer[j] ? ["an integer", "continuous"] : ["continuous", "an integer"];
    notThisModel(`its variable ${show(model.variableNames[column])} is ${there}, and this one's is ${here}`);
  });
}

/**
 * The factor that turns a value of the certificate's objective into one of the model's: 1, or −1 where it minimises
 * the negative of what the model maximises, or the reverse. Both vectors are in the model's order.
 */
export function objectiveSign(model: Model, costs: Vector, sense: Sense, stated: Vector): Quotient {
  const sign = sense === model.sense ? 1n : -1n;
  const signed = { ...stated, nums: stated.nums.map((num: bigint) => sign * num) };
  if (isSameVector(signed, costs)) return { num: sign, den: 1n };
  if (!isSameVector(stated, costs)) notThisModel("its objective has other coefficients");
  return notThisModel(`it ${sense}imises the objective, and this one ${model.sense}imises it`);
}
