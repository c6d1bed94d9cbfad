import { transpose } from "@pivotkit/model";
import loadGlpk from "glpk.js/node";
import type { Model } from "pivotkit";
import { bestOf, type Contestant, type Outcome, type Timed } from "./types.js";

/** glpk.js has one call that both loads and solves, so its time includes the loading. */
export async function openGlpk(): Promise<Contestant> {
  const glpk = await loadGlpk();

  function bounds(lb: number, ub: number): { type: number; lb: number; ub: number } {
    if (lb === -Infinity)
      return ub === Infinity ? { type: glpk.GLP_FR, lb: 0, ub: 0 } : { type: glpk.GLP_UP, lb: 0, ub };
    if (ub === Infinity) return { type: glpk.GLP_LO, lb, ub: 0 };
    return { type: lb === ub ? glpk.GLP_FX : glpk.GLP_DB, lb, ub };
  }

  return {
    name: "glpk.js",
    measure(model: Model, seconds: number): Timed {
      const { start, index, value } = transpose(model.matrix);
      const names = model.variableNames.map((_, j: number): string => `x${j}`);
      const problem = {
        name: "model",
        objective: {
          direction: model.sense === "max" ? glpk.GLP_MAX : glpk.GLP_MIN,
          name: "objective",
          vars: names.map((name: string, j: number) => ({ name, coef: model.cost[j] })),
        },
        subjectTo: model.constraintNames.map((_, i: number) => ({
          name: `r${i}`,
          vars: Array.from(index.subarray(start[i], start[i + 1]), (j: number, k: number) => ({
            name: names[j],
            coef: value[start[i] + k],
          })),
          bnds: bounds(model.rowLower[i], model.rowUpper[i]),
        })),
        bounds: names.map((name: string, j: number) => ({ name, ...bounds(model.lower[j], model.upper[j]) })),
        generals: names.filter((_, j: number): boolean => model.integer[j] === 1),
      };
      return bestOf((): Outcome => {
        const began = performance.now();
        const { status, z } = glpk.solve(problem, {
          msglev: glpk.GLP_MSG_OFF,
          tmlim: seconds,
          mipgap: 0,
        }).result;
        const late = performance.now() - began >= 990 * seconds;
        return {
          status: status === glpk.GLP_OPT ? "optimal" : late ? "stopped" : "other",
          objective: z + model.offset,
        };
      });
    },
  };
}
