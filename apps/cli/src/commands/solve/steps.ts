import { describeStep, type Iteration, type Observer, type Tableau } from "@pivotkit/core";
import type { Instance, Model } from "@pivotkit/model";
import { type Frame, recordViews, renderView, type View, type ViewKind } from "@pivotkit/textbook";
import type { Options, Result } from "pivotkit";
import { instanceOf } from "../../instance.js";
import { show, type Value } from "../../report/numbers.js";
import { table } from "../../report/table.js";
import type { SolveFlags } from "./flags.js";

type Print = (lines: Iterable<string>) => void;

export interface StepWatcher {
  /** What to add to the solve's options. */
  readonly options: Options<Value>;
  /** Prints what is still to print, and returns the fields to add to JSON. */
  finish(result: Result<Value>): object;
}

/** Text views are printed as they are drawn, so that a long solve keeps none of them. */
function watchViews(
  instance: Instance<Value>,
  kind: ViewKind,
  rule: string,
  flags: SolveFlags,
  print: Print,
): StepWatcher {
  const views: View[] = [];
  const onFrame = (frame: Frame): void => {
    if (flags.json) views.push(frame[kind]);
    else print([renderView(frame[kind], { format: flags.markup }), ""]);
  };
  const observer = recordViews(instance, [kind], { rule, onFrame });
  return {
    options: { observer, steps: flags.json },
    finish(result: Result<Value>): object {
      observer.finish(result);
      return { views };
    },
  };
}

/** The `steps` option would keep every variable's value at every step, which the table has no use for. */
function watchPivots(instance: Instance<Value>, all: boolean, print: Print): StepWatcher {
  const rows: string[][] = [];
  const observer: Observer<Value> = {
    afterIteration(iteration: Iteration, tableau: Tableau<Value>): void {
      const { phase, entering, leaving, objective, infeasibility } = describeStep(
        instance,
        iteration,
        tableau,
      );
      rows.push([
        String(rows.length + 1),
        phase === 1 ? "I" : "II",
        entering,
        leaving === entering ? "(bound flip)" : leaving,
        show(objective, !all),
        show(infeasibility, !all),
      ]);
    },
  };
  return {
    options: { observer, steps: false },
    finish(): object {
      const header = ["Step", "Phase", "Entering", "Leaving", "Objective", "Infeasibility"];
      if (rows.length > 0) print([table(header, rows, ["right", "left", "left", "left"]), ""]);
      return {};
    },
  };
}

/** Follows the solve as --steps and --view ask. */
export function watchSteps(
  model: Model,
  options: Options<Value>,
  flags: SolveFlags,
  print: Print,
): StepWatcher {
  if (flags.view !== undefined) {
    const { rule = "dantzig" } = options;
    const ruleName = typeof rule === "string" ? rule : rule.name;
    return watchViews(instanceOf(model, flags.exact), flags.view, ruleName, flags, print);
  }
  if (flags.steps && !flags.json)
    return watchPivots(instanceOf(model, flags.exact), flags.all === true, print);
  return { options: {}, finish: (): object => ({}) };
}
