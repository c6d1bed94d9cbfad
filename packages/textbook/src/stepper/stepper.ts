import type { Status } from "@pivotkit/core";
import { InputError, type Instance } from "@pivotkit/model";
import { countCells } from "../views/frames.js";
import type { Frame, ViewKind } from "../views/types.js";
import {
  type Choice,
  dualChoices,
  findVariable,
  primalChoices,
  whyNotDual,
  whyNotPrimal,
} from "./choices.js";
import { type Move, replay, type StepperSetup, type Stop } from "./replay.js";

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

const FORCED = {
  phase1: "Phase I has to make this pivot itself",
  "anti-cycling": "The cure for cycling has taken over",
  stability: "Numerical stability leaves no choice",
};

function agrees(move: Move, made: Move): boolean {
  return (
    (move.entering ?? made.entering) === made.entering && (move.leaving ?? made.leaving) === made.leaving
  );
}

/** The request by index, or the reason to refuse it. */
function toMove<N>({ next, status }: Stop<N, never>, request: PivotRequest): Move | string {
  if (next === undefined) return `The solve has ended: ${status}.`;
  const { state, iteration } = next;
  const given = [request.entering, request.leaving];
  const [entering, leaving] = given.map((variable: string | number | undefined): number | undefined =>
    variable === undefined ? undefined : findVariable(state, variable),
  );
  if (entering === -1 || leaving === -1) {
    return `There is no variable or slack ${JSON.stringify(given[entering === -1 ? 0 : 1])}.`;
  }
  const move = { entering, leaving };
  if (iteration.chosenBy === "rule") {
    return (iteration.method === "dual" ? whyNotDual : whyNotPrimal)(state, entering, leaving) ?? move;
  }
  if (agrees(move, iteration)) return {};
  const [enters, leaves] = [
    state.variables[iteration.entering].name,
    state.variables[iteration.leaving].name,
  ];
  return `${FORCED[iteration.chosenBy]}: ${enters} enters and ${leaves} leaves.`;
}

/**
 * Lets the caller choose each pivot of a real solve, in either phase and by any method. Each move runs the
 * solve again from its start, so the model must be within the limit of the dictionary view.
 */
export function createStepper<N, Kind extends ViewKind>(
  instance: Instance<N>,
  kinds: readonly Kind[],
  setup: StepperSetup<N>,
): Stepper<Kind> {
  countCells(instance, [...kinds, "dictionary"]);
  const script: Move[] = [];
  const run = (...moves: Move[]): Stop<N, Kind> => replay(instance, kinds, setup, [...script, ...moves]);
  const passed: (Frame<Kind> | undefined)[] = [];
  let stop = run();

  /** The engine has the last word: it may see a tie, or settle one with a bound flip, in its own way. */
  const attempt = (request: PivotRequest): { move: Move; reached: Stop<N, Kind> } | string => {
    const move = toMove(stop, request);
    if (typeof move === "string") return move;
    const reached = run(move);
    const made = reached.last?.iteration;
    if (made === undefined || agrees(move, made)) return { move, reached };
    const [enters, leaves] = [made.entering, made.leaving].map(
      (j: number): unknown => stop.next?.state.variables[j].name,
    );
    return made.entering === made.leaving
      ? `${enters} reaches its own other bound just as soon, and a bound flip goes before a pivot.`
      : `The solver settles this ratio test another way: ${enters} enters and ${leaves} leaves.`;
  };
  const advance = (move: Move, reached: Stop<N, Kind>): void => {
    script.push(move);
    passed.push(reached.last?.frame);
    stop = reached;
  };

  return {
    get frame(): Frame<Kind> | undefined {
      return stop.frame;
    },
    get history(): Frame<Kind>[] {
      return passed.filter((frame: Frame<Kind> | undefined): frame is Frame<Kind> => frame !== undefined);
    },
    get status(): Status | undefined {
      return stop.status;
    },
    choices(): Choice[] {
      if (stop.next === undefined) return [];
      const { state, iteration } = stop.next;
      if (iteration.chosenBy !== "rule")
        return [{ entering: iteration.entering, leaving: iteration.leaving }];
      return iteration.method === "dual" ? dualChoices(state) : primalChoices(state);
    },
    whyNot(request: PivotRequest): string | undefined {
      const outcome = attempt(request);
      return typeof outcome === "string" ? outcome : undefined;
    },
    pivot(request: PivotRequest): void {
      const outcome = attempt(request);
      if (typeof outcome === "string") throw new InputError(outcome);
      advance(outcome.move, outcome.reached);
    },
    step(): boolean {
      if (stop.next === undefined) return false;
      advance({}, run({}));
      return true;
    },
    undo(): boolean {
      if (script.pop() === undefined) return false;
      passed.pop();
      stop = run();
      return true;
    },
  };
}
