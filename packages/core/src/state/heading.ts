// The basis heading: which variable is basic at each position, and at which bound each other variable rests.

import { bytes } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER, AT_ZERO, BASIC } from "../basis.js";
import type { Memory } from "./memory.js";

/** The `direction` of a nonbasic variable that may move either way. */
export const EITHER_WAY = 2;

export interface Heading {
  /** The basic variable at each position. */
  readonly variables: Int32Array;
  /** Each variable's position, or -1. */
  readonly position: Int32Array;
  readonly status: Uint8Array;
  /** Which way a nonbasic variable may move: 1, -1 or `EITHER_WAY`. 0 if it is fixed or basic. */
  readonly direction: Int32Array;
  /** Changes whenever the set of basic variables does. */
  version: number;
}

export function createHeading<N>(memory: Memory<N>, rows: number, variables: number): Heading {
  return {
    variables: memory.integers(rows),
    position: memory.integers(variables),
    status: bytes(variables),
    direction: memory.integers(variables),
    version: 0,
  };
}

export function findPositions({ variables, position }: Heading): void {
  position.fill(-1);
  for (let p = 0; p < variables.length; p++) position[variables[p]] = p;
}

/** The status nearest to the wanted one that a nonbasic variable with these bounds can have. */
export function nonbasicStatus(wanted: number, hasLower: boolean, hasUpper: boolean): number {
  if (hasUpper && (wanted === AT_UPPER || !hasLower)) return AT_UPPER;
  return hasLower ? AT_LOWER : AT_ZERO;
}

/** Gives a variable the status that its position and bounds allow, and the direction that goes with it. */
export function settleStatus(
  { position, status, direction }: Heading,
  variable: number,
  hasLower: boolean,
  hasUpper: boolean,
  isFixed: boolean,
): number {
  const settled = position[variable] >= 0 ? BASIC : nonbasicStatus(status[variable], hasLower, hasUpper);
  status[variable] = settled;
  if (settled === BASIC || isFixed) direction[variable] = 0;
  else if (settled === AT_ZERO) direction[variable] = EITHER_WAY;
  else direction[variable] = settled === AT_UPPER ? -1 : 1;
  return settled;
}

/** The status of a boxed nonbasic variable once it has flipped. */
export function otherBound({ direction }: Heading, variable: number): number {
  return direction[variable] > 0 ? AT_UPPER : AT_LOWER;
}

/** How fast the objective falls as a variable moves the way that it may. */
export function gainOf(direction: number, reducedCost: number): number {
  return direction === EITHER_WAY ? Math.abs(reducedCost) : -direction * reducedCost;
}
