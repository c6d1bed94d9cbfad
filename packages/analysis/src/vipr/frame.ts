// How a certificate's variables and objective correspond to the model's. Any one-to-one pairing of the variables is
// sound, since all else is compared under it. Names only help to find the right one.
import type { Model, Sense } from "@pivotkit/model";
import { show } from "../verify/read.js";
import { type Quotient, quotients } from "../verify/scalars.js";
import { coefficientOf, sorted, type Vector } from "./constraint.js";
import { hiddenDifference } from "./numbers.js";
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

function describeDifference(model: Model, costs: Vector, stated: Vector, sign: bigint): string {
  const differences = model.variableNames.map(() => 0n);
  for (const [k, j] of costs.index.entries()) differences[j] = costs.nums[k] * stated.den;
  for (const [k, j] of stated.index.entries()) differences[j] -= sign * stated.nums[k] * costs.den;
  const j = differences.findIndex((difference: bigint) => difference !== 0n);
  const { num, den } = coefficientOf(stated, j);
  const [there, here] = [{ num: sign * num, den }, coefficientOf(costs, j)];
  const contrast = `${quotients.format(there)}, not ${quotients.format(here)}${hiddenDifference(there, here)}`;
  return `its objective gives ${show(model.variableNames[j])} the coefficient ${contrast}`;
}

/**
 * The factor that turns a value of the certificate's objective into one of the model's. It is negative where one
 * minimises and the other maximises. Both vectors are in the model's order.
 */
export function objectiveScale(model: Model, costs: Vector, sense: Sense, stated: Vector): Quotient {
  const sign = sense === model.sense ? 1n : -1n;
  if (costs.index.length === 0 && stated.index.length === 0) return { num: sign, den: 1n };
  const [cost = 0n] = costs.nums;
  const [first = 0n] = stated.nums;
  const isParallel =
    costs.index.length === stated.index.length &&
    costs.index.every(
      (j: number, k: number) => j === stated.index[k] && costs.nums[k] * first === stated.nums[k] * cost,
    );
  if (!isParallel) notThisModel(describeDifference(model, costs, stated, sign));
  if (sign * cost * first < 0n)
    notThisModel(`it ${model.sense === "min" ? "max" : "min"}imises what this one ${model.sense}imises`);
  const turn = first < 0n ? -1n : 1n;
  return { num: turn * cost * stated.den, den: turn * first * costs.den };
}
