import { Journal } from "@pivotkit/analysis";
import type { Result } from "@pivotkit/core";
import type { IterationReport } from "@pivotkit/lp";
import type { Progress } from "@pivotkit/mip";
import type { Model } from "@pivotkit/model";
import type { IntegerPoint } from "./integer-options.js";
import type { Options } from "./options.js";
import type { Plan } from "./plan.js";

/** The options with callbacks that tell the journal first, and then the user. */
function heardBy<N>(journal: Journal, options: Options<N>): Options<N> {
  const { onIteration, onProgress, onSolution } = options;
  return {
    ...options,
    onIteration(report: IterationReport): unknown {
      journal.iterate(report);
      return onIteration?.(report);
    },
    onProgress(progress: Progress): unknown {
      journal.progress(progress);
      return onProgress?.(progress);
    },
    onSolution(point: IntegerPoint<N>, progress: Progress): unknown {
      journal.found(progress);
      return onSolution?.(point, progress);
    },
  };
}

/** Runs a solve with the log and the statistics that the options ask for. */
export function withJournal<N>(
  model: Model,
  options: Options<N>,
  plan: Plan,
  solve: (model: Model, options: Options<N>, plan: Plan) => Result<N>,
): Result<N> {
  if (!options.log && !options.statistics) return solve(model, options, plan);
  const journal = new Journal(model, options.log);
  const result = solve(model, heardBy(journal, options), { ...plan, tracker: journal });
  const statistics = journal.finish(result);
  return options.statistics ? { ...result, statistics } : result;
}
