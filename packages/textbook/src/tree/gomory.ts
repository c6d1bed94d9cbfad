// Gomory's cuts, from the row x + Σ aⱼtⱼ = b of an integer variable x whose value b has the fractional part f > 0.
// Each tⱼ ≥ 0 is a nonbasic variable's distance from the bound that it rests on, and fⱼ is the fractional part of aⱼ.
// If every tⱼ is whole at whole points, the fractional cut Σ fⱼtⱼ ≥ f holds (Gomory, 1958). Otherwise the
// mixed-integer cut Σ gⱼtⱼ ≥ f does (Gomory, 1960). The vertex has t = 0, so it breaks either.
// The distances are from the node's own bounds, so a cut holds only in that node and below it.
import { type Fraction, fraction, fractionArithmetic } from "@pivotkit/exact";
import { entriesOf, indices, sequence, signed } from "@pivotkit/model";
import { direction, isFixed } from "../views/ratios.js";
import type { State } from "../views/state.js";
import { CUT_DIGITS } from "./limits.js";
import type { Row } from "./relaxation.js";
import type { TreeCut } from "./types.js";
import { floor, fractionalPart, isWhole } from "./whole.js";
import { writeSum } from "./write-sum.js";

const { add, compare, divide, multiply, negate, one, sign, subtract, zero } = fractionArithmetic;

export interface GomoryCut extends Row, Pick<TreeCut, "kind" | "inTableau"> {}

/** One aⱼtⱼ of the row. */
interface Term {
  readonly variable: number;
  readonly entry: Fraction;
  /** How fast tⱼ grows with each of the model's variables. */
  readonly gradient: readonly Fraction[];
  /** Whether tⱼ is whole at every whole point. */
  readonly whole: boolean;
}

function atVertex({ variables }: State<Fraction>, coefficients: readonly Fraction[]): Fraction {
  return coefficients.reduce(
    (sum: Fraction, coefficient: Fraction, j: number): Fraction =>
      add(sum, multiply(coefficient, variables[j].value)),
    zero,
  );
}

/** A variable or a slack in terms of the model's variables, less its constant. */
function gradientOf({ instance, variables }: State<Fraction>, variable: number): Fraction[] {
  const { matrix } = instance.problem;
  return sequence(matrix.columns, (j: number): Fraction => {
    if (variable < matrix.columns) return j === variable ? one : zero;
    const entry = entriesOf(matrix, j).find(([row]): boolean => row === variable - matrix.columns);
    return signed(fractionArithmetic, variables[variable].sign, entry?.[1] ?? zero);
  });
}

function readTerms(state: State<Fraction>, integer: Uint8Array, source: number): Term[] {
  const row = state.row(state.basis.indexOf(source));
  const isWholeTerm = (rate: Fraction, j: number): boolean =>
    sign(rate) === 0 || (integer[j] === 1 && isWhole(rate));
  return indices(row.length)
    .filter((variable: number): boolean => sign(row[variable]) !== 0 && !isFixed(state, variable))
    .map((variable: number): Term => {
      const along = (value: Fraction): Fraction =>
        signed(fractionArithmetic, direction(state, variable), value);
      const gradient = gradientOf(state, variable).map(along);
      const whole = gradient.every(isWholeTerm) && isWhole(atVertex(state, gradient));
      return { variable, entry: along(row[variable]), gradient, whole };
    });
}

/** The gⱼ of the mixed-integer cut. */
function mixedWeight({ entry, whole }: Term, f: Fraction): Fraction {
  const part = fractionalPart(entry);
  const nearest = !whole ? entry : compare(part, f) <= 0 ? part : subtract(part, one);
  return sign(nearest) >= 0 ? nearest : divide(multiply(negate(nearest), f), subtract(one, f));
}

/** `start` plus the sum of each term's gradient times its weight. */
function combine(
  start: readonly Fraction[],
  terms: readonly Term[],
  weights: readonly Fraction[],
): Fraction[] {
  return start.map(
    (first: Fraction, j: number): Fraction =>
      terms.reduce(
        (sum: Fraction, { gradient }: Term, k: number): Fraction =>
          add(sum, multiply(weights[k], gradient[j])),
        first,
      ),
  );
}

/** The same inequality in whole numbers with no common factor. */
function inWholeNumbers({ coefficients, upper }: Row): Row {
  const { n, d } = [...coefficients, upper].reduce((a: Fraction, b: Fraction): Fraction => a.gcd(b), zero);
  const scaled = (value: Fraction): Fraction => divide(value, fraction(n, d));
  return { coefficients: coefficients.map(scaled), upper: scaled(upper) };
}

function writeDistance(state: State<Fraction>, { variable }: Term): string {
  const { name, value } = state.variables[variable];
  if (direction(state, variable) < 0) return `(${value.toFraction()} - ${name})`;
  if (sign(value) === 0) return name;
  return `(${name} ${sign(value) > 0 ? "-" : "+"} ${value.abs().toFraction()})`;
}

/** The cut from the row of `source`, an integer variable with a fractional value, or why there is none. */
export function gomoryCut(state: State<Fraction>, integer: Uint8Array, source: number): GomoryCut | string {
  const { name, status, value } = state.variables[source];
  if (status !== "basic")
    return `${name} rests on a bound, so it has no row to take a cut from. Branch on it.`;
  const terms = readTerms(state, integer, source);
  // A free variable has no distance that is sure to be positive, so it must drop out of the cut.
  const free = terms.find(
    ({ variable, entry, whole }: Term): boolean =>
      state.variables[variable].status === "zero" && !(whole && isWhole(entry)),
  );
  if (free !== undefined) {
    return `The row of ${name} holds the free variable ${state.variables[free.variable].name}, so it gives no cut.`;
  }

  const f = fractionalPart(value);
  const pure = terms.every(({ whole }: Term): boolean => whole);
  const weights = terms.map(
    (term: Term): Fraction => (pure ? fractionalPart(term.entry) : mixedWeight(term, f)),
  );
  // The fractional cut is written as x + Σ ⌊aⱼ⌋tⱼ ≤ ⌊b⌋. Its numbers are whole, and its slack is Σ fⱼtⱼ − f.
  const own = gradientOf(state, source);
  const floors = terms.map(({ entry }: Term): Fraction => floor(entry));
  const coefficients = pure
    ? combine(own, terms, floors)
    : combine(fractionArithmetic.array(own.length), terms, weights.map(negate));
  const unscaled = { coefficients, upper: subtract(atVertex(state, coefficients), f) };
  const row = pure ? unscaled : inWholeNumbers(unscaled);
  if ([...row.coefficients, row.upper].some(({ n }: Fraction): boolean => String(n).length > CUT_DIGITS)) {
    return `The cut from the row of ${name} has a number of over ${CUT_DIGITS} digits. Branch instead.`;
  }
  const distances = terms.map((term: Term): string => writeDistance(state, term));
  return {
    ...row,
    kind: pure ? "fractional" : "mixed-integer",
    inTableau: `${writeSum(weights, distances)} ≥ ${f.toFraction()}`,
  };
}
