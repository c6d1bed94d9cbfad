// Compiled as ESM and as CommonJS. Each expected error fails the compilation if it goes away.
import { createModel, type Fraction, solve } from "pivotkit";
import { solveAsync } from "pivotkit/async";

const model = createModel({
  sense: "max",
  objective: { chairs: 3, tables: 2 },
  constraints: { wood: { terms: { chairs: 2, tables: 1 }, max: 4 } },
});

export function chairs(): number | undefined {
  const result = solve(model);
  if (result.status !== "optimal") return undefined;
  // @ts-expect-error A misspelt variable.
  result.values.chiars;
  // @ts-expect-error A misspelt constraint.
  result.duals?.wool;
  return result.values.chairs;
}

export async function exactChairs(): Promise<Fraction | undefined> {
  const result = await solveAsync(model, { exact: true, signal: AbortSignal.timeout(1000) });
  if (result.status !== "optimal") return undefined;
  // @ts-expect-error A misspelt variable.
  result.values.chiars;
  // @ts-expect-error A fraction is not a number.
  result.objective satisfies number;
  // @ts-expect-error Code cannot cross to a worker.
  await solveAsync(model, { lazy: () => undefined });
  return result.values.chairs.add(0);
}
