// Logical constraints as rows, binary variables and switches. A switch says that a column is 0 while a binary variable is 0.
// Where the column's reach is known and modest, two rows say the same and tell the relaxation more, so no switch is left.
//
//   indicator         the row takes a slack column, which is switched by the negation of its trigger
//   semi-continuous   x is switched by a new binary z, and lower·z ≤ x ≤ upper·z
//   ordered set       each member is switched by a binary, and a row allows only one choice: a member, or two neighbours
//
// The model's own rows and columns keep their places, and the new ones follow them.
import {
  type Arithmetic,
  type Bounds,
  boundsOf,
  type Entry,
  entriesOf,
  type Indicator,
  type Logic,
  type OrderedSet,
  type Problem,
  problemOf,
  sequence,
} from "@pivotkit/model";
import { addUp } from "@pivotkit/numerics";
import { Reach } from "./reach.js";
import type { Switch } from "./switch.js";

/** Beyond this, a binary within the integrality tolerance of 0 would let whole units through, and the LP gains little. */
const LARGEST_BIG_M = 1e6;

const NO_REACH: Bounds<number> = [-Infinity, Infinity];

export interface Reformulated<N> extends Problem<N> {
  readonly integer: Uint8Array;
  readonly switches: readonly Switch[];
  readonly reach: Reach | undefined;
  /** Adds to values of the model's columns those that follow for the new binaries. The rest stay undefined. */
  extend(values: ArrayLike<N | undefined>): (N | undefined)[];
}

/** Works out new binaries from the values before them. */
type Completion<N> = (values: (N | undefined)[]) => void;

interface DraftColumn<N> {
  readonly entries: Entry<N>[];
  readonly cost: N;
  bounds: Bounds<N>;
}

class Reformulation<N> {
  private readonly columns: DraftColumn<N>[];
  private readonly rows: Bounds<N>[];
  private readonly integer: number[];
  private readonly switches: Switch[] = [];
  /** The binary that is 1 minus another, by that other. */
  private readonly negations = new Map<number, number>();
  private readonly reach: Reach | undefined;
  private readonly completions: Completion<N>[] = [];

  constructor(
    private readonly problem: Problem<N>,
    integer: Uint8Array,
    logic: Logic,
    private readonly arithmetic: Arithmetic<N>,
    twin?: Pick<Reformulated<unknown>, "reach">,
  ) {
    const { matrix, cost } = problem;
    this.columns = sequence(matrix.columns, (j: number) => ({
      entries: entriesOf(matrix, j),
      cost: cost[j],
      bounds: boundsOf(problem, j),
    }));
    this.rows = sequence(matrix.rows, (i: number) => boundsOf(problem, matrix.columns + i));
    this.integer = Array.from(integer);
    for (const column of logic.orZero) this.columns[column].bounds = this.withZero(boundsOf(problem, column));
    const alwaysHolding = [...this.rows];
    for (const { row } of logic.indicators) alwaysHolding[row] = this.bounds(-Infinity, Infinity);
    this.reach = twin ? twin.reach : Reach.of(problemOf(arithmetic, this.columns, alwaysHolding), arithmetic);
  }

  private number(value: number): N {
    const { infinity, negate, fromNumber } = this.arithmetic;
    return Number.isFinite(value) ? fromNumber(value) : value > 0 ? infinity : negate(infinity);
  }

  private bounds(lower: number, upper: number): Bounds<N> {
    return [this.number(lower), this.number(upper)];
  }

  private withZero([lower, upper]: Bounds<N>): Bounds<N> {
    const { sign, zero } = this.arithmetic;
    return [sign(lower) < 0 ? lower : zero, sign(upper) > 0 ? upper : zero];
  }

  private addColumn(bounds: Bounds<N>, isInteger: boolean): number {
    this.integer.push(Number(isInteger));
    return this.columns.push({ entries: [], cost: this.arithmetic.zero, bounds }) - 1;
  }

  private addBinary(): number {
    return this.addColumn(this.bounds(0, 1), true);
  }

  private addRow(terms: readonly (readonly [column: number, coefficient: N])[], bounds: Bounds<N>): void {
    const row = this.rows.push(bounds) - 1;
    for (const [column, coefficient] of terms) {
      if (this.arithmetic.sign(coefficient) !== 0) this.columns[column].entries.push([row, coefficient]);
    }
  }

  /** Adds column ≤ factor·binary for a direction of 1, and column ≥ factor·binary for -1. */
  private addLink(column: number, direction: 1 | -1, factor: N, binary: number): void {
    const { one, negate } = this.arithmetic;
    const bounds = direction > 0 ? this.bounds(-Infinity, 0) : this.bounds(0, Infinity);
    this.addRow(
      [
        [column, one],
        [binary, negate(factor)],
      ],
      bounds,
    );
  }

  /** Makes the column 0 while the binary is 0. It never goes beyond `reach`. */
  private addSwitch(column: number, binary: number, [lower, upper]: Bounds<number>): void {
    const above = Math.max(0, Math.ceil(upper));
    const below = Math.min(0, Math.floor(lower));
    const [ownLower, ownUpper] = this.columns[column].bounds;
    const { sign } = this.arithmetic;
    const canRise = sign(ownUpper) > 0;
    const canFall = sign(ownLower) < 0;
    if (canRise && above <= LARGEST_BIG_M) this.addLink(column, 1, this.number(above), binary);
    if (canFall && below >= -LARGEST_BIG_M) this.addLink(column, -1, this.number(below), binary);
    if ((canRise && above > LARGEST_BIG_M) || (canFall && below < -LARGEST_BIG_M))
      this.switches.push({ column, binary });
  }

  private negationOf(binary: number): number {
    const known = this.negations.get(binary);
    if (known !== undefined) return known;
    const negation = this.addBinary();
    const { one } = this.arithmetic;
    this.addRow(
      [
        [binary, one],
        [negation, one],
      ],
      [one, one],
    );
    this.negations.set(binary, negation);
    this.completions.push((values: (N | undefined)[]): void => {
      const value = values[binary];
      if (value !== undefined) values[negation] = this.arithmetic.subtract(one, value);
    });
    return negation;
  }

  /** A whole number that is no less than how far `extreme` is above `limit`. */
  private excess(extreme: number, limit: number): number {
    if (extreme <= limit) return 0;
    // A limit that is not whole may be a rounded decimal.
    const error = Number.isSafeInteger(limit) ? 0 : Number.EPSILON * Math.abs(limit);
    return Math.ceil(addUp(addUp(extreme, -limit), error));
  }

  addIndicator({ row, column, value }: Indicator): void {
    const { arithmetic } = this;
    const [lower, upper] = this.rows[row];
    const isOff = value === 1 ? this.negationOf(column) : column;
    if (arithmetic.compare(lower, upper) > 0) {
      this.rows[row] = this.bounds(-Infinity, Infinity);
      this.addRow([[isOff, arithmetic.one]], this.bounds(1, 1));
      return;
    }
    const [least, most] = this.reach?.ofRow(row) ?? NO_REACH;
    const over = arithmetic.isFinite(upper)
      ? this.excess(this.reach ? most : Infinity, arithmetic.toNumber(upper))
      : 0;
    const under = arithmetic.isFinite(lower)
      ? this.excess(this.reach ? -least : Infinity, -arithmetic.toNumber(lower))
      : 0;
    if (over === 0 && under === 0) return;
    const isOneSided = !arithmetic.isFinite(lower) || !arithmetic.isFinite(upper);
    const { entries } = this.columns[isOff];
    if (isOneSided && over + under <= LARGEST_BIG_M && !entries.some(([i]: Entry<N>) => i === row)) {
      entries.push([row, this.number(under - over)]);
      return;
    }
    const slack = this.addColumn(this.bounds(under > 0 ? -Infinity : 0, over > 0 ? Infinity : 0), false);
    this.columns[slack].entries.push([row, this.number(-1)]);
    this.addSwitch(slack, isOff, [-under, over]);
  }

  addSemiContinuous(column: number): void {
    const { sign, isFinite: finite } = this.arithmetic;
    const [lower, upper] = boundsOf(this.problem, column);
    if (sign(lower) <= 0 && sign(upper) >= 0) return;
    const isOn = this.addBinary();
    this.completions.push((values: (N | undefined)[]): void => {
      const value = values[column];
      if (value !== undefined) values[isOn] = this.number(Math.abs(sign(value)));
    });
    this.addSwitch(column, isOn, this.reach?.ofColumn(column) ?? NO_REACH);
    if (sign(lower) > 0 && finite(lower)) this.addLink(column, -1, lower, isOn);
    if (sign(upper) < 0 && finite(upper)) this.addLink(column, 1, upper, isOn);
    // No number meets a lower bound of +∞ or an upper bound of −∞, which leaves only 0.
    if (!finite(sign(lower) > 0 ? lower : upper)) this.columns[isOn].bounds = this.bounds(0, 0);
  }

  addSet({ type, columns }: OrderedSet): void {
    if (columns.length <= type) return;
    const { one, zero, negate } = this.arithmetic;
    const choices = sequence(columns.length + 1 - type, () => this.addBinary());
    this.addRow(
      choices.map((choice: number) => [choice, one]),
      [one, one],
    );
    this.completions.push((values: (N | undefined)[]): void => {
      if (columns.every((j: number): boolean => values[j] === undefined)) return;
      const first = columns.findIndex((j: number): boolean => this.arithmetic.sign(values[j] ?? zero) !== 0);
      const chosen = Math.min(Math.max(first, 0), choices.length - 1);
      for (const [k, choice] of choices.entries()) values[choice] = k === chosen ? one : zero;
    });
    for (const [k, column] of columns.entries()) {
      const allowing = choices.slice(Math.max(0, k + 1 - type), k + 1);
      const isAllowed = allowing.length === 1 ? allowing[0] : this.addBinary();
      if (allowing.length > 1) {
        this.addRow(
          [
            [isAllowed, negate(one)],
            [allowing[0], one],
            [allowing[1], one],
          ],
          [zero, zero],
        );
        this.completions.push((values: (N | undefined)[]): void => {
          const [before, after] = allowing.map((choice: number) => values[choice]);
          if (before !== undefined && after !== undefined)
            values[isAllowed] = this.arithmetic.add(before, after);
        });
      }
      this.addSwitch(column, isAllowed, this.reach?.ofColumn(column) ?? NO_REACH);
    }
  }

  finish(): Reformulated<N> {
    const problem = problemOf(this.arithmetic, this.columns, this.rows);
    const { switches, reach, completions } = this;
    const extend = (given: ArrayLike<N | undefined>): (N | undefined)[] => {
      const values = Array.from(given);
      for (const complete of completions) complete(values);
      return values;
    };
    return { ...problem, integer: Uint8Array.from(this.integer), switches, reach, extend };
  }
}

/**
 * A problem with no logical constraints but switches, whose points are those of the given one with further columns.
 * `twin` is the same problem's reformulation in the other number type, whose choices this one is to follow.
 */
export function reformulate<N>(
  problem: Problem<N>,
  integer: Uint8Array,
  logic: Logic,
  arithmetic: Arithmetic<N>,
  twin?: Pick<Reformulated<unknown>, "reach">,
): Reformulated<N> {
  const reformulation = new Reformulation(problem, integer, logic, arithmetic, twin);
  for (const column of logic.orZero) reformulation.addSemiContinuous(column);
  for (const indicator of logic.indicators) reformulation.addIndicator(indicator);
  for (const set of logic.sets) reformulation.addSet(set);
  return reformulation.finish();
}
