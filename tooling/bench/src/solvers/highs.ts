import loadHighs from "highs";
import { type Model, write } from "pivotkit";
import { bestOf, type Contestant, type Found, type Outcome, type Timed } from "./types.js";

export async function openHighs(): Promise<Contestant> {
  const highs = await loadHighs();
  const { modelStatus, callbackType } = highs.constants;
  const endings: Record<number, Outcome["status"]> = {
    [modelStatus.optimal]: "optimal",
    [modelStatus.infeasible]: "infeasible",
    [modelStatus.unbounded]: "unbounded",
    [modelStatus.timeLimit]: "stopped",
  };
  return {
    name: "highs",
    measure(model: Model, seconds: number): Timed {
      const loaded = highs.createModel({ format: "mps", data: write(model, "mps").text });
      loaded.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 1e-6 });
      const run = (): Outcome => {
        const began = performance.now();
        const points: Found[] = [];
        loaded.run({
          [callbackType.mipImprovingSolution]: ({ data }): undefined => {
            points.push({
              milliseconds: performance.now() - began,
              objective: Number(data.objective_function_value),
            });
          },
        });
        return {
          status: endings[loaded.getModelStatus()] ?? "other",
          points,
          objective: loaded.getObjectiveValue(),
          pivots: Number(loaded.info.get("simplex_iteration_count")),
        };
      };
      const timed = bestOf(run, (): void => {
        loaded.clearSolver();
        loaded.zeroAllClocks();
      });
      loaded.dispose();
      return timed;
    },
  };
}
