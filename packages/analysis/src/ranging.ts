import { AT_LOWER, AT_UPPER, BASIC, type Range, type Ranging, type Tableau } from "@pivotkit/core";
import { type Arithmetic, byName, type Instance } from "@pivotkit/model";
import { type Room, StepLimits } from "./step-limits.js";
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

function sequence<T>(length: number, entry: (index: number) => T): T[] {
  return Array.from({ length }, (_: unknown, index: number) => entry(index));
}

/** How far `high` lies above `low`. A solve's tolerance can leave it a little below, which counts as zero. */
function distance<N>(arithmetic: Arithmetic<N>, low: N, high: N): N | undefined {
  if (!arithmetic.isFinite(low) || !arithmetic.isFinite(high)) return undefined;
  return arithmetic.compare(high, low) > 0 ? arithmetic.subtract(high, low) : arithmetic.zero;
}

function isFixed<N>(tableau: Tableau<N>, variable: number): boolean {
  return tableau.arithmetic.compare(tableau.lower(variable), tableau.upper(variable)) === 0;
}

/** How far a variable's value can move within its bounds. */
function valueRoom<N>(tableau: Tableau<N>, variable: number): Room<N> {
  const { arithmetic } = tableau;
  const value = tableau.value(variable);
  return [
    distance(arithmetic, tableau.lower(variable), value),
    distance(arithmetic, value, tableau.upper(variable)),
  ];
}

/** How far a variable's reduced cost can move before the variable would enter the basis. */
function reducedCostRoom<N>(tableau: Tableau<N>, variable: number): Room<N> {
  const { arithmetic } = tableau;
  const { zero } = arithmetic;
  const status = tableau.status(variable);
  if (status === BASIC || isFixed(tableau, variable)) return [undefined, undefined];
  if (status === AT_LOWER) return [distance(arithmetic, zero, tableau.reducedCost(variable)), undefined];
  if (status === AT_UPPER) return [undefined, distance(arithmetic, tableau.reducedCost(variable), zero)];
  return [zero, zero];
}

function around<N>(arithmetic: Arithmetic<N>, centre: N, [fall, rise]: Room<N>): Range<N> {
  return [
    fall === undefined ? -Infinity : arithmetic.subtract(centre, fall),
    rise === undefined ? Infinity : arithmetic.add(centre, rise),
  ];
}

function least<N>(arithmetic: Arithmetic<N>, a: N | undefined, b: N | undefined): N | undefined {
  return a === undefined || (b !== undefined && arithmetic.compare(b, a) < 0) ? b : a;
}

/** A row that does not bind: its nearer bound can come in as far as the activity, and go out without limit. */
function slackRange<N>(tableau: Tableau<N>, logical: number): Range<N> {
  const { arithmetic } = tableau;
  if (isFixed(tableau, logical)) return [tableau.lower(logical), tableau.upper(logical)];
  const [below, above] = valueRoom(tableau, logical);
  if (above !== undefined && (below === undefined || arithmetic.compare(above, below) <= 0)) {
    return [arithmetic.sign(above) > 0 ? tableau.value(logical) : tableau.upper(logical), Infinity];
  }
  if (below === undefined) return [-Infinity, Infinity];
  return [-Infinity, arithmetic.sign(below) > 0 ? tableau.value(logical) : tableau.lower(logical)];
}

function rhsRange<N>(tableau: Tableau<N>, logical: number, basics: StepLimits<N>, unit: number): Range<N> {
  const { arithmetic } = tableau;
  const status = tableau.status(logical);
  if (status !== AT_LOWER && status !== AT_UPPER) return slackRange(tableau, logical);
  const [lower, upper] = [tableau.lower(logical), tableau.upper(logical)];
  const [fall, rise] = basics.along(tableau.column(logical), unit);
  // An equality's two bounds move together. A ranged row's binding bound cannot pass the other one.
  const width = isFixed(tableau, logical) ? undefined : distance(arithmetic, lower, upper);
  return status === AT_LOWER
    ? around(arithmetic, lower, [fall, least(arithmetic, rise, width)])
    : around(arithmetic, upper, [least(arithmetic, fall, width), rise]);
}

/** Whether some quantity has no room on one side. `scale` is the size, in natural units, of their sources. */
function anyAtLimit<N>(
  arithmetic: Arithmetic<N>,
  rooms: Room<N>[],
  weight: Float64Array,
  scale: number,
): boolean {
  const isNone = (room: N | undefined, k: number): boolean =>
    room !== undefined &&
    (arithmetic.exact ? arithmetic.sign(room) === 0 : arithmetic.toNumber(room) * weight[k] <= NOISE * scale);
  return rooms.some(([fall, rise]: Room<N>, k: number) => isNone(fall, k) || isNone(rise, k));
}

/** The largest value and the largest basic cost in natural units: all rounding is relative to these. */
function scales<N>(tableau: Tableau<N>, unit: Float64Array): { value: number; cost: number } {
  const size = (number: N): number => Math.abs(tableau.arithmetic.toNumber(number));
  let [value, cost] = [0, 0];
  for (let variable = 0; variable < unit.length; variable++) {
    value = Math.max(value, size(tableau.value(variable)) / unit[variable]);
    if (tableau.status(variable) === BASIC)
      cost = Math.max(cost, size(tableau.cost(variable)) * unit[variable]);
  }
  return { value, cost };
}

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
  const { rowCount, columnCount } = tableau;
  const unit = naturalUnits(instance);
  const basicWeight = Float64Array.from(
    sequence(rowCount, (p: number) => 1 / unit[tableau.basicVariable(p)]),
  );
  const valueRooms = sequence(rowCount, (p: number) => valueRoom(tableau, tableau.basicVariable(p)));
  const costRooms = sequence(unit.length, (variable: number) => reducedCostRoom(tableau, variable));
  const basics = new StepLimits(arithmetic, valueRooms, basicWeight);
  const reducedCosts = new StepLimits(arithmetic, costRooms, unit);

  const costRange = (j: number): Range<N> => {
    const position = tableau.position(j);
    const [fall, rise] = position < 0 ? costRooms[j] : reducedCosts.along(tableau.row(position), 1 / unit[j]);
    return model.sense === "max"
      ? around(arithmetic, arithmetic.negate(problem.cost[j]), [rise, fall])
      : around(arithmetic, problem.cost[j], [fall, rise]);
  };
  const ranges: Range<N>[] = [];
  for (let k = 0; k < unit.length; k++) {
    if (performance.now() >= deadline) return undefined;
    ranges.push(k < columnCount ? costRange(k) : rhsRange(tableau, k, basics, unit[k]));
  }
  const scale = scales(tableau, unit);
  return {
    ranging: {
      rhs: byName(model.constraintNames, (i: number) => ranges[columnCount + i]),
      cost: byName(model.variableNames, (j: number) => ranges[j]),
    },
    degenerate: anyAtLimit(arithmetic, valueRooms, basicWeight, scale.value),
    mayNotBeUnique: anyAtLimit(arithmetic, costRooms, unit, scale.cost),
  };
}
