// What an exact solution of an LP proves. A plain LP's certificate is that one line.
import type { Solution } from "@pivotkit/core";
import type { Fraction } from "@pivotkit/exact";
import type { IntegerProblem, Point } from "../types.js";
import type { Bounds, StatedRow } from "./axioms.js";
import { findCrossing, multiplesOf } from "./deriver.js";
import { type CertificateRequest, Proof } from "./proof.js";
import { NOTHING, type Statement } from "./statement.js";

export type Multipliers = Pick<Solution<Fraction>, "duals" | "farkas">;

/** The bound that the duals prove, or the contradiction of the Farkas multipliers. With neither, bounds must cross. */
export function concludeFrom(
  { axioms, deriver }: Proof,
  { duals, farkas }: Multipliers,
  rows: readonly (StatedRow | undefined)[],
  bounds: Bounds,
): Statement | undefined {
  const multipliers = duals ?? farkas;
  if (!multipliers) return findCrossing(bounds, rows);
  const target = duals ? axioms.objective : NOTHING;
  return deriver.derive(target, multiplesOf(rows, multipliers, target), (side: number) => bounds[side]);
}

/** Writes the certificate of a problem whose relaxation settles it: it has this optimum, or no point. */
export function certifyLinear(
  problem: IntegerProblem<Fraction>,
  multipliers: Multipliers,
  point: Point<Fraction> | undefined,
  request: CertificateRequest,
): void {
  const proof = new Proof(problem, request);
  const { rows, bounds } = proof.axioms;
  proof.finish(concludeFrom(proof, multipliers, rows, bounds), point);
}
