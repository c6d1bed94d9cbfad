import type { OpenSolver } from "@pivotkit/core";
import type { Arithmetic } from "@pivotkit/model";
import { nonzeros } from "./numbers.js";
import { openRelaxation, type Relaxation } from "./relaxation.js";
import { costRow, isIntegerRow, mapTerms } from "./rows.js";
import type { Ending, Session, Stage } from "./session.js";
import { searchTree } from "./tree/search.js";
import type { IntegerProblem, IntegerSolution, Row, SearchOptions } from "./types.js";
import { solveWith } from "./verdict.js";

/** A number that knows its whole part and its divisors, as a fraction.js `Fraction` does. */
export interface Divisible<N> {
  floor(): N;
  gcd(other: N): N;
}

/** Branch and bound with no tolerances, cuts or heuristics. */
function searchExactly<N>(session: Session<N>, stage: Stage<N>): Ending {
  const { numbers, rival } = session;
  const {
    add,
    subtract,
    zero,
    multiply,
    divide,
    negate,
    compare,
    sign,
    max,
    floor,
    ceil,
    commonDivisor,
    toNumber,
    infinity,
  } = numbers;
  const { cost, lower, upper, integer } = stage;
  const integers = nonzeros(integer);
  const bound = numbers.array(2 * integer.length);
  const trail: number[] = [];
  const previous: N[] = [];

  /** Gives a function that moves a value up, or down, to the next that the row can have at an integer point. */
  const roundingFor = (row: Row<N>): ((value: N, toWhole: (steps: N) => N) => N) => {
    let fixed = zero;
    const varying = mapTerms(row, (coefficient: N, j: number): N | 0 => {
      if (compare(lower[j], upper[j])) return coefficient;
      fixed = add(fixed, multiply(coefficient, lower[j]));
      return 0;
    });
    const step = isIntegerRow(varying, integer) ? commonDivisor(varying.value) : zero;
    return (value: N, toWhole: (steps: N) => N): N =>
      sign(step) && numbers.isFinite(value)
        ? add(fixed, multiply(toWhole(divide(subtract(value, fixed), step)), step))
        : value;
  };

  const roundObjective = roundingFor(costRow(numbers, cost));
  // Branching alone never ends on a row like 2x − 2y = 1.
  const rows = stage.rows.map((row: Row<N>): Row<N> => {
    const round = roundingFor(row);
    return { ...row, lower: round(row.lower, ceil), upper: round(row.upper, floor) };
  });
  const lp: Relaxation<N> = openRelaxation(session, { ...stage, rows }, (limit?: number) =>
    session.run(lp.solver, limit),
  );

  const move = (side: number, value: N): void => {
    bound[side] = value;
    lp.solver.setBounds(side >> 1, bound[side & ~1], negate(bound[side | 1]));
  };

  for (const j of integers) {
    move(2 * j, ceil(lower[j]));
    move(2 * j + 1, ceil(negate(upper[j])));
  }

  return searchTree(session, stage, {
    lp,
    bound,
    trail,
    raise(side: number, value: N): void {
      trail.push(side);
      previous.push(bound[side]);
      move(side, max(bound[side], value));
    },
    backtrack(length: number): void {
      while (trail.length > length) move(trail.pop() as number, previous.pop() as N);
    },
    fractional: (): number[] =>
      integers.filter((j: number): number => compare(floor(lp.values[j]), lp.values[j])),
    cutoff: (): number => toNumber(rival()?.objective ?? infinity),
    prove(value: N): N {
      const least = roundObjective(value, ceil);
      return compare(least, rival()?.objective ?? infinity) < 0 ? least : infinity;
    },
  });
}

/**
 * Solves an integer problem by plain branch and bound, in an exact arithmetic. The options `presolve`, `cuts`,
 * `heuristics` and `tolerances` have no effect.
 */
export function exactBranchAndBound<N extends Divisible<N>>(
  problem: IntegerProblem<N>,
  arithmetic: Arithmetic<N>,
  open: OpenSolver<N>,
  options: SearchOptions<N> = {},
): IntegerSolution<N> {
  const { multiply, zero, one } = arithmetic;
  const type = {
    ...arithmetic,
    // The product makes the result one of the arithmetic's own numbers again.
    floor: (value: N): N => (arithmetic.isFinite(value) ? multiply(value.floor(), one) : value),
    commonDivisor: (values: readonly N[]): N =>
      values.reduce((divisor: N, value: N): N => divisor.gcd(value), zero),
  };
  return solveWith(searchExactly, type, problem, open, options);
}
