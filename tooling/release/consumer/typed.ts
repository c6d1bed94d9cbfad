// Compiled as ESM and as CommonJS. Each expected error fails the compilation if it goes away.
import { createModel, type Fraction, ModelError, type PlainConstraint, solve, write } from "pivotkit";
import { createSolveAsync, solveAsync } from "pivotkit/async";
import { serveSolves } from "pivotkit/worker";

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

export async function bestSoFar(stop: AbortSignal): Promise<number> {
  const solveInPool = createSolveAsync({ size: 1, worker: () => new Worker("worker.js") });
  const result = await solveInPool(model, { stop, signal: null, onSolution: (_, { gap }) => gap.toFixed(2) });
  // @ts-expect-error There may be no point.
  result.objective satisfies number;
  return result.values ? result.objective + result.values.chairs : 0;
}

export const serve = (): void => serveSolves(self);

const wood: PlainConstraint<"chairs"> = { terms: { chairs: 2 }, max: 4 };
export const text: string = write(
  { sense: "max", objective: { chairs: 3 }, constraints: { wood } },
  "lp",
).text;
export const place = (error: unknown): unknown => error instanceof ModelError && error.path;
