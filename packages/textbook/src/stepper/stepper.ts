import type { Iteration, Status } from "@pivotkit/core";
import { InputError, type Instance } from "@pivotkit/model";
import { countCells } from "../views/frames.js";
import type { State } from "../views/state.js";
import type { Frame, ViewKind } from "../views/types.js";
import {
  type Choice,
  dualChoices,
  findVariable,
  primalChoices,
  whyNotDual,
  whyNotPrimal,
} from "./choices.js";
import { replay, type StepperSetup } from "./replay.js";
import type { Next, Stop } from "./stop.js";
import { firstStopOfWalk, type WalkSetup } from "./walking.js";

/** A pivot by names, or by places in a view's `variables`. The rule settles a side that is left out. */
export interface PivotRequest {
  readonly entering?: string | number;
  readonly leaving?: string | number;
}

/** A solve that goes one iteration at a time. */
export interface Stepper<Kind extends ViewKind = ViewKind> {
  /** The current basis, with the pivot that `step` would make. Missing only when bounds cross. */
  readonly frame: Frame<Kind> | undefined;
  /** The earlier bases, each with the pivot that was made. */
  readonly history: readonly Frame<Kind>[];
  /** Missing until the solve has ended. */
  readonly status: Status | undefined;
  /** The pivots that are allowed now. */
  choices(): Choice[];
  /** Why a pivot is not allowed, in words, or undefined if it is. */
  whyNot(request: PivotRequest): string | undefined;
  /** Makes a pivot. One that is not allowed is an `InputError` with the words of `whyNot`. */
  pivot(request: PivotRequest): void;
  /** Makes the rule's pivot. False if the solve has ended. */
  step(): boolean;
  /** Takes back the latest pivot. False if there is none. */
  undo(): boolean;
}

/** The stepper that `createStepper` makes. */
export interface StepperWithRedo<Kind extends ViewKind = ViewKind> extends Stepper<Kind> {
  /** Makes the pivot that was last taken back. False if there is none, or another has been made since. */
  redo(): boolean;
}

function agrees(move: Choice, made: Choice): boolean {
  return (
    (move.entering ?? made.entering) === made.entering && (move.leaving ?? made.leaving) === made.leaving
  );
}

function inWords<N>({ variables }: State<N>, { entering, leaving }: Iteration): string {
  const enters = variables[entering].name;
  return entering === leaving
    ? `${enters} moves to its other bound`
    : `${enters} enters and ${variables[leaving].name} leaves`;
}

/** The request by index, or the reason to refuse it. */
function toMove<N>({ state, iteration, forced }: Next<N, never>, request: PivotRequest): Choice | string {
  const given = [request.entering, request.leaving];
  const [entering, leaving] = given.map((variable: string | number | undefined): number | undefined =>
    variable === undefined ? undefined : findVariable(state, variable),
  );
  if (entering === -1 || leaving === -1) {
    return `There is no variable or slack ${JSON.stringify(given[entering === -1 ? 0 : 1])}.`;
  }
  const move = { entering, leaving };
  if (forced !== undefined) return agrees(move, iteration) ? {} : `${forced}: ${inWords(state, iteration)}.`;
  return (iteration.method === "dual" ? whyNotDual : whyNotPrimal)(state, entering, leaving) ?? move;
}

/** Where a request leads, or the reason to refuse it. The engine has the last word, as it may see a tie its own way. */
function attempt<N, Kind extends ViewKind>(
  { next, status }: Stop<N, Kind>,
  request: PivotRequest,
): Stop<N, Kind> | string {
  if (next === undefined) return `The solve has ended: ${status}.`;
  const move = toMove(next, request);
  if (typeof move === "string") return move;
  const reached = next.follow(move);
  const made = typeof reached === "string" ? undefined : reached.last?.iteration;
  if (made === undefined || agrees(move, made)) return reached;
  return `The solver settles this ratio test another way: ${inWords(next.state, made)}.`;
}

/**
 * Lets the caller choose each pivot of a real solve, in either phase and by any method. With `walk` a move costs
 * an iteration, and with `solve` it runs the solve again from its start. The model must be within the limit of the
 * dictionary view.
 */
export function createStepper<N, Kind extends ViewKind>(
  instance: Instance<N>,
  kinds: readonly Kind[],
  setup: StepperSetup<N> | WalkSetup<N>,
): StepperWithRedo<Kind> {
  countCells(instance, [...kinds, "dictionary"]);
  const stops = [
    "solve" in setup ? replay(instance, kinds, setup, []) : firstStopOfWalk(instance, kinds, setup),
  ];
  let at = 0;

  const goTo = (place: number): boolean => {
    if (place < 0 || place >= stops.length) return false;
    at = place;
    return true;
  };
  const advance = (reached: Stop<N, Kind> | string): boolean => {
    if (typeof reached === "string") throw new InputError(reached);
    stops.splice(at + 1, stops.length, reached);
    return goTo(at + 1);
  };

  return {
    get frame(): Frame<Kind> | undefined {
      return stops[at].frame;
    },
    get history(): Frame<Kind>[] {
      return stops
        .slice(1, at + 1)
        .flatMap(({ last }: Stop<N, Kind>): Frame<Kind>[] => (last ? [last.frame] : []));
    },
    get status(): Status | undefined {
      return stops[at].status;
    },
    choices(): Choice[] {
      const { next } = stops[at];
      if (next === undefined) return [];
      const { state, iteration, forced } = next;
      if (forced !== undefined) return [{ entering: iteration.entering, leaving: iteration.leaving }];
      return iteration.method === "dual" ? dualChoices(state) : primalChoices(state);
    },
    whyNot(request: PivotRequest): string | undefined {
      const outcome = attempt(stops[at], request);
      return typeof outcome === "string" ? outcome : undefined;
    },
    pivot(request: PivotRequest): void {
      advance(attempt(stops[at], request));
    },
    step(): boolean {
      const { next } = stops[at];
      return next !== undefined && advance(next.follow({}));
    },
    undo: (): boolean => goTo(at - 1),
    redo: (): boolean => goTo(at + 1),
  };
}
