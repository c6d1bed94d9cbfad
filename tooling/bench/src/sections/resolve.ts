import { type Model, openSolver, solve } from "pivotkit";
import { corpusEntries } from "../corpus.js";
import { isClose } from "../race.js";
import { announce, type Figure, printTable, sum } from "../report.js";
import type { Context } from "./context.js";

/** The share by which the added row pulls back the variables that it names. */
const PULL = 0.1;
const VARIABLES_IN_CUT = 5;

/** The pivots to solve again, warm and cold, once a row makes the largest basic variables sum to less. */
function pivotsAfterCut(model: Model): { warm: number; cold: number } {
  const solver = openSolver(model);
  const { values = {}, basis } = solver.solve();
  const largest = model.variableNames
    .filter((name: string): boolean => basis?.variables[name] === "basic")
    .sort((a: string, b: string): number => Math.abs(values[b]) - Math.abs(values[a]))
    .slice(0, VARIABLES_IN_CUT);
  const terms = Object.fromEntries(largest.map((name: string) => [name, Math.sign(values[name])]));
  const size = sum(largest.map((name: string): number => Math.abs(values[name])));
  solver.addConstraints({ "added cut": { terms, max: (1 - PULL) * size } });
  const warm = solve(solver.model(), { basis });
  const cold = solve(solver.model());
  if (
    warm.status !== cold.status ||
    (cold.status === "optimal" && !isClose(warm.objective, cold.objective))
  ) {
    throw new Error(`${model.name}: the warm and the cold solve disagree`);
  }
  return { warm: warm.iterations, cold: cold.iterations };
}

export function resolve({ only }: Context): Figure[] {
  const rows = corpusEntries("netlib", only).map(({ name, model }) => {
    announce(`Solving again: ${name}`);
    return { name, ...pivotsAfterCut(model) };
  });
  if (rows.length === 0) return [];
  printTable("Solving again after one added row: pivots", [
    ["Model", "Warm", "Cold"],
    ...rows.map(({ name, warm, cold }) => [name, String(warm), String(cold)]),
  ]);
  const share = sum(rows.map(({ warm }) => warm)) / sum(rows.map(({ cold }) => cold));
  return [
    {
      work: "Netlib after one added row",
      value: `${(100 * share).toFixed(1)}% of the cold pivots`,
    },
  ];
}
