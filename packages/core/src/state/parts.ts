// The state of the simplex method at one basis, split by concern. All but the inverse is plain data.

import type { Arithmetic, Numbers } from "@pivotkit/model";
import type { CandidateLists } from "./candidates.js";
import type { WorkingForm } from "./form.js";
import type { Heading } from "./heading.js";
import type { BasisInverse } from "./inverse.js";
import type { Memory } from "./memory.js";

/** The costs and bounds that are pivoted on: the form's, with the shifts that absorb rounding errors and break ties. */
export interface Shifted<N> {
  readonly cost: Numbers<N>;
  readonly lower: Numbers<N>;
  readonly upper: Numbers<N>;
  /** The basic variables' bounds by position, so that the loops over a column read memory in order. */
  readonly basicLower: Numbers<N>;
  readonly basicUpper: Numbers<N>;
  costsShifted: boolean;
  boundsShifted: boolean;
}

/** The basic solution, primal and dual. A change marks what it makes stale, and `refresh` recomputes just that. */
export interface Point<N> {
  /** By variable, and 0 for basic ones. */
  readonly nonbasicValue: Numbers<N>;
  /** By position. */
  readonly basicValue: Numbers<N>;
  readonly reducedCosts: Numbers<N>;
  valuesKnown: boolean;
  dualsKnown: boolean;
  /** The iterations that have added rounding errors since the solution was computed. */
  drift: number;
  /** In doubles: the objective with shifted costs, as followed from pivot to pivot. */
  objective: number;
}

export interface Parts<N> {
  readonly arithmetic: Arithmetic<N>;
  readonly memory: Memory<N>;
  /** The problem that the phase in progress solves. */
  readonly form: WorkingForm<N>;
  readonly heading: Heading;
  readonly shifted: Shifted<N>;
  readonly point: Point<N>;
  readonly candidates: CandidateLists;
  readonly inverse: BasisInverse<N>;
  /** Both are zero in exact numbers. */
  readonly tolerances: { feasibility: number; optimality: number };
}

/** The parts that a function reads or changes. */
export type With<N, Names extends keyof Parts<N>> = Pick<Parts<N>, Names>;
