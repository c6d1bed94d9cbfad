// The shape of a relaxation, measured exactly. A form is a column or a row, and its width is how far it varies over the
// relaxation. A step u is long when it crosses much of some form's width: its squared length is Σ (form·u / width)².
import { indices, type Numbers, sequence } from "@pivotkit/model";
import type { SearchNumbers } from "../numbers.js";
import { problemOf, type RowProblem } from "../rows.js";
import type { Session } from "../search/session.js";
import type { Line } from "../types.js";

/** An equation counts as a form whose width is 2 to this power, beside coefficients that are whole. */
const LEAST_WIDTH_EXPONENT = -20;
/** Wider forms count as having a width of 2 to this power. */
const MOST_WIDTH_EXPONENT = 100;

export interface Form<N> extends Line<N> {
  /** It may be infinite. */
  readonly width: N;
}

export interface Shape<N> {
  /** The columns, then the rows. */
  readonly forms: readonly Form<N>[];
  /** A direction in which the relaxation goes on for ever, and which leaves every bound that any such direction leaves. */
  readonly inward: Numbers<N>;
}

/** Solves two LPs for each form. It gives "empty" if the relaxation has no point, and undefined if a solve fails. */
export function measureShape<N>(session: Session<N>, problem: RowProblem<N>): Shape<N> | "empty" | undefined {
  const { numbers, control } = session;
  const { add, subtract, divide, negate, max, zero, one, infinity } = numbers;
  const columns = problem.cost.length;
  const solver = session.open(problemOf(numbers, { ...problem, cost: numbers.array(columns) }));
  const inward = numbers.array(columns);
  const forms: Form<N>[] = [];
  const lines = [
    ...sequence(columns, (j: number): Line<N> => ({ index: [j], value: [one] })),
    ...problem.rows,
  ];
  for (const { index, value } of lines) {
    let width = zero;
    for (const costs of [value, value.map(negate)]) {
      for (let k = 0; k < index.length; k++) solver.setCost(index[k], costs[k]);
      const { status, ray } = control.solve(solver);
      if (status === "infeasible") return "empty";
      if (ray) {
        const size = Array.from<N>(ray).reduce(
          (most: N, rate: N): N => max(most, max(rate, negate(rate))),
          zero,
        );
        for (let j = 0; j < columns; j++) inward[j] = add(inward[j], divide(ray[j], size));
        width = infinity;
      } else if (status !== "optimal") return undefined;
      else if (numbers.isFinite(width)) width = subtract(width, solver.objective());
    }
    for (const j of index) solver.setCost(j, zero);
    forms.push({ index, value, width });
  }
  return { forms, inward };
}

export function powerOfTwo<N>({ add, one }: SearchNumbers<N>, exponent: number): N {
  let power = one;
  for (let k = 0; k < exponent; k++) power = add(power, power);
  return power;
}

/**
 * A whole matrix G by which uᵀGu is a multiple of the squared length of a step u in the `moving` columns, when the
 * `following` ones move so as to make it shortest and all others stay. It is 0 just when no bounded form changes.
 */
export function gramMatrix<N>(
  numbers: SearchNumbers<N>,
  forms: readonly Form<N>[],
  moving: readonly number[],
  following: readonly number[],
  poll: () => void,
): N[][] {
  const { add, subtract, multiply, divide, sign, toNumber, commonDivisor, zero } = numbers;
  const columns = [...moving, ...following];
  const gram = columns.map((): N[] => columns.map((): N => zero));
  for (const { index, value, width } of forms) {
    if (!numbers.isFinite(width) || index.length === 0) continue;
    const unit = commonDivisor(value);
    const exponent = Math.round(Math.log2(toNumber(divide(width, unit))));
    const weight = powerOfTwo(numbers, MOST_WIDTH_EXPONENT - Math.max(exponent, LEAST_WIDTH_EXPONENT));
    const terms = indices(index.length)
      .map((k: number) => ({
        at: columns.indexOf(index[k]),
        entry: multiply(weight, divide(value[k], unit)),
      }))
      .filter(({ at }: { at: number }): boolean => at >= 0);
    for (const a of terms)
      for (const b of terms) gram[a.at][b.at] = add(gram[a.at][b.at], multiply(a.entry, b.entry));
  }
  // Eliminating a column leaves the Schur complement, which is the least length over that column's values.
  for (let last = columns.length - 1; last >= moving.length; last--) {
    poll();
    for (let a = 0; a < last; a++) {
      if (sign(gram[a][last]) === 0) continue;
      const factor = divide(gram[a][last], gram[last][last]);
      for (let b = 0; b < last; b++) gram[a][b] = subtract(gram[a][b], multiply(factor, gram[last][b]));
    }
  }
  const kept = gram.slice(0, moving.length).map((row: N[]): N[] => row.slice(0, moving.length));
  const unit = commonDivisor(kept.flat() as N[]);
  return sign(unit) === 0 ? kept : kept.map((row: N[]): N[] => row.map((entry: N): N => divide(entry, unit)));
}
