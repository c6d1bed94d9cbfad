import type { Iteration, Status } from "@pivotkit/core";
import type { State } from "../views/state.js";
import type { Frame, ViewKind } from "../views/types.js";
import type { Choice } from "./choices.js";

/** One place on a stepper's path. It stays good while the stepper moves on, so undo only has to keep it. */
export interface Stop<N, Kind extends ViewKind> {
  /** The move that led here, as the engine made it. */
  readonly last?: { readonly iteration: Iteration; readonly frame: Frame<Kind> };
  /** Missing once the solve has ended. */
  readonly next?: Next<N, Kind>;
  /** Missing only when bounds cross, so that there is no basis to show. */
  readonly frame?: Frame<Kind>;
  readonly status?: Status;
}

/** The iteration that the rule would make next, and the way to it or to another. */
export interface Next<N, Kind extends ViewKind> {
  readonly iteration: Iteration;
  readonly state: State<N>;
  /** Why no other iteration can be chosen, if that is so. */
  readonly forced?: string;
  /** Where a move leads, or why the engine refuses it. The rule settles whatever the move leaves open. */
  follow(move: Choice): Stop<N, Kind> | string;
}

export function isByHand({ entering, leaving }: Choice): boolean {
  return entering !== undefined || leaving !== undefined;
}

/** Why nobody can choose in place of a Phase I driver, or of a method that names its own pivots. */
export function whyForced({ chosenBy, chooser }: Iteration): string | undefined {
  if (chooser === "method") return "The method chooses its pivots itself";
  return chosenBy === "phase1" ? "Phase I has to make this pivot itself" : undefined;
}
