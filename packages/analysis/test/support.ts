import { createSolver } from "@pivotkit/core";
import { sparseBackend } from "@pivotkit/linalg";
import type { Model, Problem } from "@pivotkit/model";
import { composite } from "@pivotkit/phase1";
import { dantzig } from "@pivotkit/rules";
import { openHighs, randomProblem } from "@pivotkit/testing";

export const openSolver = (problem: Problem) =>
  createSolver(problem, { backend: sparseBackend, rule: dantzig, phase1: composite });

/** Odd seeds maximise. */
export function randomModel(seed: number, largest?: number): Model {
  const problem = randomProblem(seed, largest);
  const { rows, columns } = problem.matrix;
  return {
    ...problem,
    kind: "pivotkit-model",
    name: "",
    sense: seed % 2 ? "max" : "min",
    objectiveName: "objective",
    variableNames: Array.from({ length: columns }, (_, j) => `x${j}`),
    constraintNames: Array.from({ length: rows }, (_, i) => `r${i}`),
    offset: seed % 3,
    integer: new Uint8Array(columns),
    exact: {},
    warnings: [],
  };
}

/** The constraints of these names, within the variables' bounds, as LP text with no objective. */
function feasibilityText(model: Model, names: readonly string[]): string {
  const { start, index, value } = model.matrix;
  const terms = new Map(names.map((name) => [model.constraintNames.indexOf(name), ""]));
  const end = (bound: number) => String(bound).replace("Infinity", "inf");
  const bounds = ["zero = 0"];
  const integers: string[] = [];
  for (let j = 0; j < model.matrix.columns; j++) {
    let used = false;
    for (let k = start[j]; k < start[j + 1]; k++) {
      if (!terms.has(index[k])) continue;
      terms.set(index[k], `${terms.get(index[k])} ${value[k] < 0 ? "-" : "+"} ${Math.abs(value[k])} x${j}\n`);
      used = true;
    }
    if (used) bounds.push(`${end(model.lower[j])} <= x${j} <= ${end(model.upper[j])}`);
    if (used && model.integer[j]) integers.push(`x${j}`);
  }
  const rows = [...terms].flatMap(([i, sum]) => {
    const [lower, upper, left] = [model.rowLower[i], model.rowUpper[i], sum || "zero"];
    if (lower === upper) return [`e${i}: ${left} = ${lower}`];
    return [
      lower > -Infinity ? `l${i}: ${left} >= ${lower}` : "",
      upper < Infinity ? `u${i}: ${left} <= ${upper}` : "",
    ];
  });
  return ["min", "0 zero", "st", ...rows, "bounds", ...bounds, "general", ...integers, "end"].join("\n");
}

/** What HiGHS finds wrong with a conflict: nothing if it is infeasible, and feasible without any one row. */
export async function conflictJudge() {
  const highs = await openHighs();
  const status = (model: Model, names: readonly string[]) => {
    const text = feasibilityText(model, names);
    const { Status } = highs.solve(text);
    // On ill-conditioned rows HiGHS's presolve can leave it with no verdict.
    return Status === "Unknown" ? highs.solve(text, { presolve: "off" }).Status : Status;
  };
  return (model: Model, names: readonly string[]): string[] => {
    const whole = status(model, names);
    const faults = whole === "Infeasible" ? [] : [`the conflict is ${whole}`];
    for (const name of names) {
      const rest = status(
        model,
        names.filter((other) => other !== name),
      );
      if (rest !== "Optimal") faults.push(`without ${name} it is ${rest}`);
    }
    return faults;
  };
}
