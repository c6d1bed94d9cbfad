// A stepper on a function that can only solve to the end. Each move runs the solve again, with a rule that follows
// a script of the moves so far.
import type { Iteration, Observer, Rule, SolveEvent, Status, Tableau } from "@pivotkit/core";
import type { Instance } from "@pivotkit/model";
import { type Ending, statusOf } from "../ending.js";
import { endFrame, frozen, pivotFrame } from "../views/frames.js";
import { readState, type State } from "../views/state.js";
import { afterIteration, afterPhase, BEGINNING, hear } from "../views/story.js";
import type { Frame, ViewKind } from "../views/types.js";
import type { Choice } from "./choices.js";
import { steer } from "./steer.js";
import { type Stop, whyForced } from "./stop.js";

export interface StepperSetup<N = number> {
  /** Makes the choices that the caller leaves open. */
  readonly rule: Rule;
  /** Solves the model as written with this rule and this observer. It must do the same each time. */
  solve(rule: Rule, observer: Observer<N>): Ending;
}

/** A rule cannot overrule the core's guard, so while that acts a script has no choice either. */
const GUARDED: Partial<Record<Iteration["chosenBy"], string>> = {
  "anti-cycling": "The cure for cycling has taken over",
  stability: "Numerical stability leaves no choice",
};

/** Where a script leads. */
export function replay<N, Kind extends ViewKind>(
  instance: Instance<N>,
  kinds: readonly Kind[],
  setup: StepperSetup<N>,
  script: readonly Choice[],
): Stop<N, Kind> {
  let done = 0;
  let story = BEGINNING;
  let last: Stop<N, Kind>["last"];
  let ahead: { iteration: Iteration; state: State<N>; frame: Frame<Kind> } | undefined;
  let end: ((status: Status) => Frame<Kind>) | undefined;
  const steering = steer(setup.rule, (): Choice | undefined => script[done]);
  const observer: Observer<N> = {
    beforeIteration(reported: Iteration, tableau: Tableau<N>): void {
      if (done >= script.length - 1 && ahead === undefined) {
        const iteration = steering.attribute(reported);
        const state = frozen(readState(instance, tableau, iteration.phase, done));
        const frame = pivotFrame(state, kinds, iteration, setup.rule.name, story);
        if (done === script.length) ahead = { iteration, state, frame };
        else last = { iteration, frame };
      }
      story = afterIteration(story, reported);
    },
    afterIteration: (): boolean => ++done <= script.length,
    afterPhase(phase: 1 | 2, tableau: Tableau<N>): void {
      if (ahead === undefined && done >= script.length - 1) {
        const { entering, leaving } = script[done] ?? {};
        end = endFrame(readState(instance, tableau, phase, done), kinds, story, entering ?? leaving);
      }
      story = afterPhase(story, phase);
    },
    onEvent(event: SolveEvent<N>): void {
      story = hear(story, event);
    },
  };
  const status = statusOf(setup.solve(steering.rule, observer));
  if (ahead === undefined) return { last, frame: end?.(status), status };
  const { iteration, state, frame } = ahead;
  const forced = whyForced(iteration) ?? GUARDED[iteration.chosenBy];
  const follow = (move: Choice): Stop<N, Kind> => replay(instance, kinds, setup, [...script, move]);
  return { last, frame, next: { iteration, state, forced, follow } };
}
