import loadHighs from "highs";
import { type Model, write } from "pivotkit";
import { bestOf, type Contestant, type Outcome, type Timed } from "./types.js";

export async function openHighs(): Promise<Contestant> {
  const highs = await loadHighs();
  const { optimal, timeLimit } = highs.constants.modelStatus;
  return {
    name: "highs",
    measure(model: Model, seconds: number): Timed {
      const loaded = highs.createModel({ format: "mps", data: write(model, "mps").text });
      loaded.options.set({ output_flag: false, time_limit: seconds, mip_rel_gap: 1e-6 });
      const run = (): Outcome => {
        loaded.run();
        const status = loaded.getModelStatus();
        return {
          status: status === optimal ? "optimal" : status === timeLimit ? "stopped" : "other",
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
