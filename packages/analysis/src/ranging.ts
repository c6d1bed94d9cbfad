import { AT_LOWER, AT_UPPER, BASIC, type Range, type Ranging, type Tableau } from "@pivotkit/core";
import { boundsOf, byName, type Instance, magnitude } from "@pivotkit/model";
import { type Limited, limitStep, type Room, roughly } from "./step-limits.js";
import { naturalUnits } from "./units.js";

/** The fields that the `ranging` option adds to a result. */
export interface Sensitivity<N = number> {
  readonly ranging: Ranging<N>;
  /** A basic variable is at a bound, so other duals may be just as right. */
  readonly degenerate: boolean;
  /** A nonbasic variable that could move has no reduced cost, so other points may be just as good. */
  readonly mayNotBeUnique: boolean;
}

/** In natural units, a slack or reduced cost below this share of the largest value or basic cost is zero. */
const NOISE = 1e-12;

/**
 * How far each right-hand side and each cost can move, one at a time, while the basis stays optimal, in the
 * model's own sense. The tableau must be at an optimal basis of `instance.problem`, as a solver is after an
 * optimal solve. Gives undefined if the deadline, on the clock of `performance.now()`, comes first.
 */
export function findRanging<N>(
  instance: Instance<N>,
  tableau: Tableau<N>,
  { deadline = Infinity }: { readonly deadline?: number } = {},
): Sensitivity<N> | undefined {
  const { model, problem, arithmetic } = instance;
  const { add, compare, infinity, isFinite: finite, negate, sign, subtract, zero } = arithmetic;
  const { columns } = problem.matrix;
  const isFixed = (variable: number): boolean => compare(...boundsOf(problem, variable)) === 0;
  const isBasic = (variable: number): boolean => tableau.status(variable) === BASIC;

  /** How far `high` lies above `low`. A solve's tolerance can leave it a little below, which counts as zero. */
  const distance = (low: N, high: N): N =>
    !finite(low) || !finite(high) ? infinity : compare(high, low) > 0 ? subtract(high, low) : zero;

  const around = (centre: N, fall: N, rise: N): Range<N> => [
    finite(fall) ? subtract(centre, fall) : -Infinity,
    finite(rise) ? add(centre, rise) : Infinity,
  ];

  /** How far a basic variable can move within its bounds, or a reduced cost before its variable would enter. */
  function roomOf(variable: number): Room<N> {
    const [lower, upper] = boundsOf(problem, variable);
    const status = tableau.status(variable);
    const [value, reducedCost] = [tableau.value(variable), tableau.reducedCost(variable)];
    if (status === BASIC) return [distance(lower, value), distance(value, upper)];
    return [
      isFixed(variable) || status === AT_UPPER ? infinity : distance(zero, reducedCost),
      isFixed(variable) || status === AT_LOWER ? infinity : distance(reducedCost, zero),
    ];
  }

  // All rounding is relative to the largest value and the largest basic cost, in natural units.
  let [valueScale, costScale] = [0, 0];
  const quantities = naturalUnits(instance).map((unit: number, variable: number): Limited<N> => {
    const room = roomOf(variable);
    const basic = isBasic(variable);
    valueScale = Math.max(valueScale, magnitude(arithmetic, tableau.value(variable)) / unit);
    if (basic) costScale = Math.max(costScale, magnitude(arithmetic, tableau.cost(variable)) * unit);
    return {
      room,
      roughRoom: room.map((side: N): number => roughly(arithmetic, side)),
      weight: basic ? 1 / unit : unit,
    };
  });

  function costRange(j: number): Range<N> {
    const { room, weight } = quantities[j];
    const reducedCostOf = (variable: number): Limited<N> => quantities[variable];
    const [fall, rise] = isBasic(j)
      ? limitStep(
          arithmetic,
          [infinity, infinity],
          tableau.row(tableau.position(j)),
          reducedCostOf,
          1 / weight,
        )
      : room;
    return model.sense === "max"
      ? around(negate(problem.cost[j]), rise, fall)
      : around(problem.cost[j], fall, rise);
  }

  /** A row that does not bind: its nearer bound can come in as far as the activity, and go out without limit. */
  function slackRange(logical: number): Range<N> {
    const [lower, upper] = boundsOf(problem, logical);
    const [value, [below, above]] = [tableau.value(logical), quantities[logical].room];
    if (isFixed(logical)) return [lower, upper];
    if (!finite(lower) && !finite(upper)) return [-Infinity, Infinity];
    return compare(above, below) <= 0
      ? [sign(above) > 0 ? value : upper, Infinity]
      : [-Infinity, sign(below) > 0 ? value : lower];
  }

  function rhsRange(logical: number): Range<N> {
    const [lower, upper] = boundsOf(problem, logical);
    const status = tableau.status(logical);
    if (status !== AT_LOWER && status !== AT_UPPER) return slackRange(logical);
    // An equality's two bounds move together. A ranged row's binding bound cannot pass the other one.
    const width = isFixed(logical) ? infinity : distance(lower, upper);
    const room = limitStep(
      arithmetic,
      status === AT_LOWER ? [infinity, width] : [width, infinity],
      tableau.column(logical),
      (position: number): Limited<N> => quantities[tableau.basicVariable(position)],
      1 / quantities[logical].weight,
    );
    return around(status === AT_LOWER ? lower : upper, ...room);
  }

  const anyWithoutRoom = (basic: boolean, scale: number): boolean =>
    quantities.some(
      ({ room, weight }: Limited<N>, variable: number): boolean =>
        isBasic(variable) === basic &&
        room.some((side: N): boolean =>
          arithmetic.exact ? sign(side) === 0 : (side as number) * weight <= NOISE * scale,
        ),
    );

  const ranges: Range<N>[] = [];
  for (const variable of quantities.keys()) {
    if (performance.now() >= deadline) return undefined;
    ranges.push(variable < columns ? costRange(variable) : rhsRange(variable));
  }
  return {
    ranging: {
      rhs: byName(model.constraintNames, (i: number) => ranges[columns + i]),
      cost: byName(model.variableNames, (j: number) => ranges[j]),
    },
    degenerate: anyWithoutRoom(true, valueScale),
    mayNotBeUnique: anyWithoutRoom(false, costScale),
  };
}
