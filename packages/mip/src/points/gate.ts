// Every point passes through here on its way to the incumbents. It is judged on the user's own problem, after
// rounding, so nothing that presolve, cuts or a heuristic got wrong can make an infeasible point count.
import { InputError, type Numbers } from "@pivotkit/model";
import { switchedOff } from "../constraints/switch.js";
import type { SearchNumbers } from "../numbers.js";
import type { SearchOptions } from "../options.js";
import { isIntegerRow } from "../rows.js";
import type { Goal, Offer } from "../search/session.js";
import { INTEGRALITY } from "../tolerances.js";
import type { IntegerProblem, Point, Row } from "../types.js";
import type { Incumbents } from "./incumbents.js";

/** The part of judging a point that differs between doubles and fractions. */
export interface PointCheck<N> {
  breaksRow(row: Row<N>, values: Numbers<N>): boolean;
  breaksBounds(column: number, value: N): boolean;
  objective(values: Numbers<N>): N;
  /** A feasible point with these integers and the best continuous values, if one is found. */
  complete(values: Numbers<N>): Point<N> | undefined;
}

export class Gate<N> implements Goal<N> {
  private readonly hasContinuous: boolean;

  /** `rows` are the problem's. Lazy ones are added to them. */
  constructor(
    private readonly numbers: SearchNumbers<N>,
    private readonly problem: IntegerProblem<N>,
    private readonly rows: Row<N>[],
    private readonly options: SearchOptions<N>,
    private readonly incumbents: Incumbents<N>,
    private readonly check: PointCheck<N>,
  ) {
    this.hasContinuous = problem.integer.includes(0);
  }

  hasPoint(): boolean {
    return this.incumbents.points.length > 0;
  }

  threshold(): N {
    return this.incumbents.threshold();
  }

  closesGap(bound: N): boolean {
    return this.incumbents.closesGap(bound);
  }

  follow(source: () => N): void {
    this.incumbents.follow(source);
  }

  offer(values: Numbers<N>): Offer<N> {
    const { round, min, max, tabulate, exact } = this.numbers;
    const { integer, lower, upper } = this.problem;
    const rounded = tabulate(
      integer.length,
      (j: number): N => (integer[j] ? round(values[j]) : min(max(values[j], lower[j]), upper[j])),
    );
    // In doubles, a relaxation's continuous values carry the errors of its cuts and of its integers.
    return this.judge(rounded, !exact);
  }

  /** Takes a point that is known to meet the problem's rows, unless it breaks a lazy constraint. */
  accept(point: Point<N>): Offer<N> {
    if (this.breaksLazy(point.values)) return { verdict: "lazy" };
    this.incumbents.keep(point);
    return { verdict: "feasible", objective: point.objective };
  }

  /** Asks for lazy constraints at the point, and keeps those that it breaks. True if there are any. */
  breaksLazy(values: Numbers<N>): boolean {
    const { rows } = this;
    const known = rows.length;
    for (const row of this.options.lazy?.(values) ?? [])
      if (this.check.breaksRow(row, values)) rows.push(row);
    return rows.length > known;
  }

  /** Takes the user's starting point, or says what is wrong with it. */
  offerStart(start: ArrayLike<N | undefined>): void {
    const { round, subtract, sign, toNumber, tabulate, zero, exact } = this.numbers;
    const { integer } = this.problem;
    const { nameOf = String, tolerances } = this.options;
    const refuse = (cause: string): never => {
      throw new InputError(`start is not feasible: ${cause}`);
    };
    const values = tabulate(integer.length, (j: number): N => {
      const value = start[j] ?? zero;
      if (!integer[j]) return value;
      const miss = subtract(value, round(value));
      const isWhole = exact
        ? sign(miss) === 0
        : Math.abs(toNumber(miss)) <= (tolerances?.integrality ?? INTEGRALITY);
      if (!isWhole) refuse(`variable "${nameOf(j)}" is ${toNumber(value)}, which is not a whole number`);
      return round(value);
    });
    const broken = this.firstBroken(values);
    const isPartial = integer.some((whole: number, j: number): boolean => !whole && start[j] === undefined);
    const { verdict } = this.judge(values, isPartial && broken >= 0);
    if (verdict === "lazy")
      refuse(`it breaks lazy constraint "${this.rows.at(-1)?.name ?? "without a name"}"`);
    if (verdict === "rejected") {
      refuse(
        `it breaks ${broken < integer.length ? "the bounds of variable" : "constraint"} "${nameOf(broken)}"`,
      );
    }
  }

  /** Tries a hint as it stands, with 0 for what it lacks. In doubles, a heuristic goes on to repair it. */
  offerHint(hint: ArrayLike<N | undefined>): void {
    const { round, tabulate, zero } = this.numbers;
    const { integer } = this.problem;
    this.judge(
      tabulate(integer.length, (j: number): N => (integer[j] ? round(hint[j] ?? zero) : zero)),
      true,
    );
  }

  /** Judges a point whose integer columns are whole. */
  private judge(values: Numbers<N>, completes: boolean): Offer<N> {
    const { check } = this;
    let point: Point<N> | undefined;
    if (completes && this.hasContinuous) {
      if (this.integersFit(values)) point = check.complete(values);
    } else if (this.firstBroken(values) < 0) point = { objective: check.objective(values), values };
    return point && this.brokenSwitch(point.values) < 0 ? this.accept(point) : { verdict: "rejected" };
  }

  /** The first column that is other than 0 while its switch is off, or -1. */
  private brokenSwitch(values: Numbers<N>): number {
    const isZero = (column: number): boolean => this.numbers.sign(values[column]) === 0;
    return (
      switchedOff(this.options.switching, isZero).find((column: number): boolean => !isZero(column)) ?? -1
    );
  }

  /** Whether the integer columns meet their bounds, and the rows that have no other columns. */
  private integersFit(values: Numbers<N>): boolean {
    const { check } = this;
    const { integer } = this.problem;
    return (
      !integer.some((whole: number, j: number): boolean => whole === 1 && check.breaksBounds(j, values[j])) &&
      !this.rows.some((row: Row<N>): boolean => isIntegerRow(row, integer) && check.breaksRow(row, values))
    );
  }

  /** The first column, or n + row, that the point puts out of bounds, or -1. */
  private firstBroken(values: Numbers<N>): number {
    const { check } = this;
    for (let j = 0; j < values.length; j++) if (check.breaksBounds(j, values[j])) return j;
    const row = this.rows.findIndex((candidate: Row<N>): boolean => check.breaksRow(candidate, values));
    return row < 0 ? this.brokenSwitch(values) : values.length + row;
  }
}
