// The stepper keeps no tableau of its own. It runs the real solve again, with a rule that follows a script.
import type {
  DualPricer,
  DualView,
  Iteration,
  Observer,
  PrimalPricer,
  PrimalView,
  Rule,
  Status,
  Tableau,
} from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import { type Ending, statusOf } from "../ending.js";
import { steer } from "../steer.js";
import { endFrame, frozen, pivotFrame } from "../views/frames.js";
import { readState, type State } from "../views/state.js";
import type { Frame, ViewKind } from "../views/types.js";
import type { Choice } from "./choices.js";

/** What the caller chose in one iteration. The rule settles whatever is left open. */
export type Move = Choice;

export interface StepperSetup<N = number> {
  /** Makes the choices that the caller leaves open. */
  readonly rule: Rule;
  /** Solves the model as written with this rule and this observer. It must do the same each time. */
  solve(rule: Rule, observer: Observer<N>): Ending;
}

/** Where a script leads. */
export interface Stop<N, Kind extends ViewKind> {
  /** The script's last move, as the engine made it. */
  readonly last?: { readonly iteration: Iteration; readonly frame: Frame<Kind> };
  /** The iteration that the rule would make next. */
  readonly next?: { readonly iteration: Iteration; readonly state: State<N> };
  /** Missing only when bounds cross, so that there is no basis to show. */
  readonly frame?: Frame<Kind>;
  readonly status?: Status;
}

/** A side that the rule lacks takes the largest gain or violation, as the core would. */
function withBothSides(rule: Rule): Rule {
  const largest = (candidates: Int32Array, sizes: ArrayLike<number>): number =>
    candidates.reduce((best: number, next: number): number => (sizes[next] > sizes[best] ? next : best));
  return {
    name: rule.name,
    startPrimal: (view: PrimalView): PrimalPricer =>
      rule.startPrimal?.(view) ?? {
        chooseEntering: (): number => largest(view.candidates(), view.gains.value),
      },
    startDual: (view: DualView): DualPricer =>
      rule.startDual?.(view) ?? {
        chooseLeaving: (): number => largest(view.candidates(), view.violations.value),
      },
  };
}

export function replay<N, Kind extends ViewKind>(
  instance: Instance<N>,
  kinds: readonly Kind[],
  { rule, solve }: StepperSetup<N>,
  script: readonly Move[],
): Stop<N, Kind> {
  let done = 0;
  let last: Stop<N, Kind>["last"];
  let next: Stop<N, Kind>["next"];
  let end: ((status: Status) => Frame<Kind>) | undefined;
  const observer: Observer<N> = {
    beforeIteration(reused: Iteration, tableau: Tableau<N>): void {
      if (done < script.length - 1 || next !== undefined) return;
      const iteration = { ...reused };
      const state = readState(instance, tableau, iteration.phase, done);
      if (done === script.length) next = { iteration, state: frozen(state) };
      else {
        const byHand = script[done].entering !== undefined || script[done].leaving !== undefined;
        last = { iteration, frame: pivotFrame(state, kinds, iteration, byHand ? undefined : rule.name) };
      }
    },
    afterIteration: (): boolean => ++done <= script.length,
    afterPhase(phase: 1 | 2, tableau: Tableau<N>): void {
      if (next !== undefined || done < script.length - 1) return;
      const { entering, leaving } = script[done] ?? {};
      end = endFrame(readState(instance, tableau, phase, done), kinds, entering ?? leaving);
    },
  };
  const status = statusOf(
    solve(
      steer(withBothSides(rule), (): Move | undefined => script[done]),
      observer,
    ),
  );
  if (next === undefined) return { last, frame: end?.(status), status };
  return { last, next, frame: pivotFrame(next.state, kinds, next.iteration, rule.name) };
}
