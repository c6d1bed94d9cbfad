import { type Family, families, generate } from "@pivotkit/lab";
import { type Model, type Rule, rules, solve } from "pivotkit";
import { LIMITS } from "../limits.js";
import { sizesOf } from "../race/families.js";
import { isRuleless, RUNNERS } from "../settings.js";
import { describeModel } from "./outline.js";
import { reportProgress } from "./progress.js";
import type { RaceJob, Runner, Send } from "./protocol.js";
import { traceWalk } from "./trace.js";
import { isSmall, type RunOptions, runOptions } from "./walk.js";

const SEEDS = [1, 2, 3];

/** The mean over the seeds, which matter to a random family or a random rule. */
function meanPivots(family: Family, size: number, options: RunOptions): number | undefined {
  // A family that is built against the shadow-vertex rule names the objective that the rule must start from.
  const takesShadow = options.rule === rules["shadow-vertex"] && options.method === "primal";
  const shadow = takesShadow ? families[family].shadow?.(size) : undefined;
  let total = 0;
  for (const seed of SEEDS) {
    const { status, iterations } = solve(generate(family, size, families[family].seeded ? { seed } : {}), {
      ...options,
      ...(shadow && { rule: "shadow-vertex", shadow }),
      seed,
    });
    if (status !== "optimal") return undefined;
    total += iterations;
  }
  return total / SEEDS.length;
}

/** Runs each rule on the reader's model, and then on a family at growing sizes. */
export function race(
  model: Model,
  { task, runners, family }: RaceJob,
  own: Rule | undefined,
  send: Send,
): void {
  const entrants = runners.flatMap((runner: Runner): { runner: Runner; options: RunOptions }[] => {
    const chooser = runner === "own" ? own : isRuleless(runner) ? runner : rules[runner];
    if (chooser === undefined) return [];
    return [
      { runner, options: { ...runOptions(task.settings, chooser), iterationLimit: LIMITS.racePivots } },
    ];
  });
  send({ kind: "outline", outline: describeModel(model) });
  const exact = isSmall(model);
  for (const { runner, options } of entrants) {
    const observer = traceWalk(model);
    const progress = reportProgress(`${RUNNERS[runner]} on this model`, send);
    const { status, iterations, counts } = solve(model, { ...options, ...progress, exact, observer });
    send({
      kind: "lap",
      lap: {
        runner,
        method: options.method,
        status,
        iterations,
        degenerate: counts.degenerate,
        stops: observer.finish(),
      },
    });
  }
  for (const size of sizesOf(family)) {
    for (const { runner, options } of entrants) {
      send({ kind: "progress", text: `${RUNNERS[runner]} at size ${size}` });
      send({ kind: "measure", measure: { runner, size, pivots: meanPivots(family, size, options) } });
    }
  }
}
