import { type Family, families, generate } from "@pivotkit/lab";
import { type Model, type Options, type Rule, rules, solve } from "pivotkit";
import { LIMITS } from "../limits.js";
import { sizesOf } from "../race/families.js";
import { CHOICES } from "../settings.js";
import { describeModel } from "./outline.js";
import { reportProgress } from "./progress.js";
import type { RaceJob, Runner, Send } from "./protocol.js";
import { type Numeric, traceWalk } from "./trace.js";
import { isSmall, methodOptions } from "./walk.js";

const SEEDS = [1, 2, 3];

/** The mean over the seeds, which matter to a random family or a random rule. */
function meanPivots(family: Family, size: number, options: Options<Numeric>): number | undefined {
  let total = 0;
  for (const seed of SEEDS) {
    const { status, iterations } = solve(generate(family, size, families[family].seeded ? { seed } : {}), {
      ...options,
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
  const entrants = runners.flatMap((runner: Runner): { runner: Runner; options: Options<Numeric> }[] => {
    const rule = runner === "own" ? own : rules[runner];
    if (rule === undefined) return [];
    return [
      { runner, options: { ...methodOptions(task.settings, rule), rule, iterationLimit: LIMITS.racePivots } },
    ];
  });
  send({ kind: "outline", outline: describeModel(model) });
  const exact = isSmall(model);
  for (const { runner, options } of entrants) {
    const observer = traceWalk(model);
    const progress = reportProgress(`${CHOICES.rule[runner]} on this model`, send);
    const { status, iterations, counts } = solve(model, { ...options, ...progress, exact, observer });
    send({
      kind: "lap",
      lap: { runner, status, iterations, degenerate: counts.degenerate, stops: observer.finish() },
    });
  }
  for (const size of sizesOf(family)) {
    for (const { runner, options } of entrants) {
      send({ kind: "progress", text: `${CHOICES.rule[runner]} at size ${size}` });
      send({ kind: "measure", measure: { runner, size, pivots: meanPivots(family, size, options) } });
    }
  }
}
