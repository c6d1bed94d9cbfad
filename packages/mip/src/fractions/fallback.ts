// Where doubles leave a doubt, the solve goes on in fractions. That is always on the user's own problem, as it was
// written, so it does not rest on presolve or on cuts. Points and bounds come back in doubles.
import { largestSize, type Solver } from "@pivotkit/core";
import {
  createExactSolver,
  type ExactSolution,
  type Fraction,
  fractionArithmetic,
  solveExactly,
  sparseFractionBackend,
} from "@pivotkit/exact";
import { indices, type Problem } from "@pivotkit/model";
import { type Switching, switchedOff, withZeros } from "../constraints/switch.js";
import { exactNumbers, type SearchNumbers } from "../numbers.js";
import { costRow, fixIntegers, problemOf, rowsOf, sumOf } from "../rows.js";
import type { Goal, Offer, Session } from "../search/session.js";
import type { Ending, Stage } from "../search/stage.js";
import { wholeRay } from "../search/verdict.js";
import { LARGEST_INTEGER } from "../tolerances.js";
import type { IntegerProblem, Point, Row } from "../types.js";
import { searchLattice } from "./lattice.js";
import { searchExactly } from "./search.js";

/** A run in doubles that only suggests a basis is cut short after this many iterations for each variable. */
const PATIENCE = 20;

type Setting = Omit<Session, "goal">;

/** The incumbents in doubles. `accept` takes a point that needs no check. */
export type DoubleGoal = Goal<number> & { accept(point: Point): Offer<number> };

/** Bounds for some of the user's integer columns. */
export type Box = readonly (readonly [column: number, lower: number, upper: number])[];

function convertProblem<A, B>(
  problem: Problem<A>,
  convert: (values: ArrayLike<A>) => Problem<B>["cost"],
): Problem<B> {
  const { matrix, cost, lower, upper, rowLower, rowUpper } = problem;
  return {
    matrix: { ...matrix, value: convert(matrix.value) },
    cost: convert(cost),
    lower: convert(lower),
    upper: convert(upper),
    rowLower: convert(rowLower),
    rowUpper: convert(rowUpper),
  };
}

function toFractions(values: ArrayLike<number>): Fraction[] {
  return Array.from(values, fractionArithmetic.fromNumber);
}

function toDoubles(values: ArrayLike<Fraction>): Float64Array {
  return Float64Array.from(values, fractionArithmetic.toNumber);
}

function switchingInFractions(switching: Switching | undefined): Switching | undefined {
  const settle = (isOn: (binary: number) => boolean): Fraction[][] =>
    ((switching as Switching).settle(isOn) as Float64Array[]).map(toFractions);
  return switching && { ...switching, settle };
}

export class Fallback {
  private readonly numbers: SearchNumbers<Fraction> = exactNumbers(fractionArithmetic);
  /** The user's problem in fractions, made when it is first needed. */
  private exact: (Stage<Fraction> & { readonly rows: Row<Fraction>[] }) | undefined;
  private relaxed: { readonly rows: number; readonly solution: ExactSolution } | undefined;

  constructor(
    private readonly setting: Setting,
    private readonly problem: IntegerProblem,
  ) {}

  /** The exact solution of the user's relaxation. */
  solveRelaxation(): ExactSolution {
    const stage = this.stage();
    if (this.relaxed?.rows !== stage.rows.length) {
      this.relaxed = { rows: stage.rows.length, solution: this.solve(problemOf(this.numbers, stage)) };
    }
    return this.relaxed.solution;
  }

  /** An improving ray of the relaxation. Its integer columns are whole, unless that would take too many digits. */
  findRay(): Float64Array | undefined {
    const { ray } = this.solveRelaxation();
    if (!ray) return undefined;
    const whole = toDoubles(wholeRay(this.numbers, this.problem.integer, ray));
    return largestSize(whole) <= LARGEST_INTEGER ? whole : toDoubles(ray);
  }

  /** The best point that has these integers, if any has. */
  complete(given: Float64Array): Point | undefined {
    const { numbers } = this;
    const stage = this.stage();
    const problem = { ...problemOf(numbers, stage), integer: stage.integer };
    const off = switchedOff(this.setting.options.switching, (binary: number): boolean => given[binary] === 0);
    const { values } = this.solve(withZeros(numbers, fixIntegers(numbers, problem, toFractions(given)), off));
    return values && this.inDoubles(values);
  }

  /** Searches all points within the box. */
  search(goal: DoubleGoal, box: Box, seeksAnyPoint: boolean): Ending {
    const { min, max, fromNumber } = this.numbers;
    const stage = this.stageFor(goal, seeksAnyPoint);
    const [lower, upper] = [stage.lower.slice(), stage.upper.slice()];
    for (const [j, low, high] of box) {
      lower[j] = max(lower[j], fromNumber(low));
      upper[j] = min(upper[j], fromNumber(high));
    }
    return this.endingInDoubles(searchExactly(this.sessionFor(goal), { ...stage, lower, upper }));
  }

  searchLattice(goal: DoubleGoal, nodes: number, seeksAnyPoint: boolean): Ending {
    return this.endingInDoubles(
      searchLattice(this.sessionFor(goal), this.stageFor(goal, seeksAnyPoint), nodes),
    );
  }

  /** The user's problem, with the lazy rows that have come up. */
  private stage(): Stage<Fraction> {
    const { fromNumber } = this.numbers;
    if (!this.exact) {
      const { integer } = this.problem;
      const written =
        this.setting.options.exactProblem?.() ?? convertProblem<number, Fraction>(this.problem, toFractions);
      const restoreValues = (values: Fraction[]): Fraction[] => values;
      this.exact = {
        ...written,
        integer,
        rows: rowsOf(written),
        origin: indices(integer.length),
        restoreValues,
        purpose: "optimum",
      };
    }
    for (const { index, value, lower, upper } of this.setting.rows.slice(this.exact.rows.length)) {
      this.exact.rows.push({
        index,
        value: toFractions(value),
        lower: fromNumber(lower),
        upper: fromNumber(upper),
      });
    }
    return this.exact;
  }

  private stageFor(goal: DoubleGoal, seeksAnyPoint: boolean): Stage<Fraction> {
    const stage = this.stage();
    if (!seeksAnyPoint) return stage;
    const cost = this.numbers.array(stage.cost.length);
    return { ...stage, cost, purpose: "any-point", isOver: (): boolean => goal.hasPoint() };
  }

  private sessionFor(goal: DoubleGoal): Session<Fraction> {
    const { numbers, setting } = this;
    const { fromNumber, toNumber } = numbers;
    return {
      ...setting,
      numbers,
      rows: this.stage().rows,
      options: {
        solutions: setting.options.solutions,
        switching: switchingInFractions(setting.options.switching),
      },
      open: (problem: Problem<Fraction>): Solver<Fraction> => this.open(problem),
      goal: {
        hasPoint: (): boolean => goal.hasPoint(),
        threshold: (): Fraction => fromNumber(goal.threshold()),
        closesGap: (bound: Fraction): boolean =>
          toNumber(bound) >= goal.threshold() || goal.closesGap(toNumber(bound)),
        follow(): void {},
        offer: (values: Fraction[]): Offer<Fraction> => {
          const offer = goal.accept(this.inDoubles(values));
          // This takes up the lazy rows that the point has brought out.
          this.stage();
          return offer.verdict === "feasible" ? { ...offer, objective: fromNumber(offer.objective) } : offer;
        },
      },
    };
  }

  /** Opens an exact solver at the basis that doubles reach, which saves most of its pivots. */
  open(problem: Problem<Fraction>): Solver<Fraction> {
    const { control, open } = this.setting;
    const rough = open(convertProblem<Fraction, number>(problem, toDoubles));
    control.run(rough, PATIENCE * rough.variableCount);
    // A rule with no side of its own takes the largest gain or violation.
    const solver = createExactSolver(problem, {
      backend: sparseFractionBackend,
      rule: { name: "largest" },
      method: "resume",
    });
    solver.setBasis(rough.getBasis());
    return solver;
  }

  private solve(problem: Problem<Fraction>): ExactSolution {
    const { control, open } = this.setting;
    const { deadline, iterationLimit } = control.runOptions();
    const solution = solveExactly(problem, {
      open,
      deadline,
      iterationLimit,
      onIteration: (): void => control.poll(),
    });
    control.account(solution.status, solution);
    return solution;
  }

  private inDoubles(values: Fraction[]): Point {
    const { numbers } = this;
    const objective = sumOf(numbers, costRow(numbers, this.stage().cost), values);
    return { objective: numbers.toNumber(objective), values: toDoubles(values) };
  }

  private endingInDoubles({ status, bound }: Ending<Fraction>): Ending {
    return { status, bound: this.numbers.toNumber(bound) };
  }
}
