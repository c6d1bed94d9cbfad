import type { Numbers, Problem } from "@pivotkit/model";
import { boundsCross } from "./bounds.js";
import { solveChecked } from "./checked.js";
import { Stopped } from "./errors.js";
import { copyInto, copyOf, part, tabulate } from "./numbers.js";
import { createRandom } from "./random.js";
import { createTableau, type Engine, type Front, loadForm } from "./simplex/engine.js";
import { toOwnProblem, toWorkingForm } from "./simplex/form.js";
import {
  polish,
  readValues,
  refresh,
  setBasis,
  setBounds,
  setCost,
  setTolerances,
} from "./simplex/kernel.js";
import type { NumberSystem } from "./simplex/number-system.js";
import { removeShifts } from "./simplex/shifts.js";
import { runPhases } from "./simplex/strategy.js";
import { defaultTolerances, noCounts, type Solution, type Status, type Tolerances } from "./solution.js";
import type { PlaceOf, RunOptions, Solver, SolverSetup } from "./solver-types.js";

const DEFAULT_SEED = 1;

/** Gives the problem to pivot on in place of the caller's. It hears where the variables went that it knew. */
export type Rescale<N> = (problem: Problem<N>, placeOf: PlaceOf) => Problem<N>;

/**
 * The simplex method on one problem, in any number type. It calls its own methods through the object that it returns,
 * so a caller that passes `rescale` can replace those that take or give numbers.
 */
export function openSolver<N>(
  system: NumberSystem<N>,
  firstProblem: Problem<N>,
  setup: SolverSetup<N>,
  rescale: Rescale<N> = (problem: Problem<N>): Problem<N> => problem,
): Solver<N> {
  const { arithmetic } = system;
  const { seed = DEFAULT_SEED } = setup;
  const engine = {
    system,
    setup,
    ruleRandom: createRandom(seed),
    shiftRandom: createRandom(~seed),
    addedNames: [] as readonly string[],
    phaseVersion: 0,
  } as Engine<N>;
  let problem = firstProblem;
  /** Whether costs or bounds have changed since `problem` was made. */
  let edited = false;
  let wantsCrash = setup.crash;
  /** The variable whose bounds crossed in the latest run, and whether the next must look for one. */
  let crossed: number | undefined;
  let mayCross = true;
  let outcome: Status | "cutoff" = "iteration-limit";
  /** The latest run's ray or multipliers, and whether it stopped while its basis was feasible. */
  let proof: Numbers<N> | undefined;
  let stoppedFeasible = false;

  function findCrossed(): number | undefined {
    const { lower, upper } = engine.kernel;
    for (let j = 0; mayCross && j < lower.length; j++)
      if (boundsCross(arithmetic, lower[j], upper[j])) return j;
    mayCross = false;
    return undefined;
  }

  /** Builds the kernel anew, without the variables that Phase I added. */
  function reload(): void {
    const own = solver.columnCount + solver.rowCount;
    const form = toWorkingForm(arithmetic, toOwnProblem(engine.kernel.form));
    engine.addedNames = [];
    loadForm(engine, form, (variable: number): number => (variable < own ? variable : -1));
  }

  function run(options: RunOptions<N> = {}, cutoff?: N): Status | "cutoff" {
    engine.options = options;
    engine.stabilised = stoppedFeasible = false;
    engine.cleanUps = solver.iterations = 0;
    solver.counts = noCounts();
    if (wantsCrash) system.crash?.(engine.kernel, setup.method === "primal");
    wantsCrash = false;
    crossed = findCrossed();
    try {
      outcome =
        crossed === undefined
          ? runPhases(engine, options.method ?? setup.method ?? "primal", cutoff)
          : "infeasible";
      proof = crossed === undefined ? engine.kernel.proof : undefined;
      stoppedFeasible = engine.phase === 2 && engine.loop === "primal";
      removeShifts(engine.kernel);
      if (engine.addedNames.length > 0) reload();
    } catch (error) {
      // The error may have struck in the middle of an update, so only the statuses can be trusted.
      engine.kernel.factored = false;
      reload();
      if (!(error instanceof Stopped)) throw error;
      outcome = error.reason;
    }
    return outcome;
  }

  function solution(): Solution<N> {
    const { iterations, counts, rowCount, columnCount } = solver;
    const { kernel } = engine;
    const status = outcome === "cutoff" ? "iteration-limit" : outcome;
    const priced = status === "optimal" || status === "numerical-failure";
    if (status === "infeasible")
      return { status, iterations, counts, basis: solver.getBasis(), crossed, farkas: proof };
    if (!priced && !stoppedFeasible) return { status, iterations, counts, basis: solver.getBasis() };
    polish(kernel);
    const values = readValues(kernel, arithmetic.array(columnCount));
    const duals = copyOf<N>(arithmetic, part<N>(kernel.reducedCosts, columnCount, columnCount + rowCount));
    system.tidy?.(toOwnProblem(kernel.form), values, duals);
    return {
      status,
      iterations,
      counts,
      basis: solver.getBasis(),
      values,
      duals: priced ? duals : undefined,
      ray: status === "unbounded" ? proof : undefined,
    };
  }

  const solver: Solver<N> & Front<N> = {
    iterations: 0,
    counts: noCounts(),
    tolerances: setup.tolerances ?? defaultTolerances,
    run,
    solution,
    solve: (options: RunOptions<N> = {}): Solution<N> => solveChecked(solver, options, system.check),
    objective: (): N => system.objective(refresh(engine.kernel), engine.kernel.form.cost),
    readValues(target: Numbers<N>): void {
      readValues(refresh(engine.kernel), target);
    },
    readReducedCosts(target: Numbers<N>): void {
      copyInto<N>(target, part<N>(refresh(engine.kernel).reducedCosts, 0, target.length));
    },
    getBasis: (): Uint8Array => engine.kernel.status.slice(),
    setBasis(basis: Uint8Array): void {
      if (basis.length !== solver.variableCount) {
        throw new RangeError(
          `A basis needs ${solver.variableCount} statuses, one per column and row, not ${basis.length}`,
        );
      }
      wantsCrash = false;
      setBasis(engine.kernel, basis);
    },
    setBounds(variable: number, lower: N, upper: N): void {
      edited = true;
      mayCross ||= boundsCross(arithmetic, lower, upper);
      setBounds(engine.kernel, variable, lower, upper);
    },
    setCost(column: number, cost: N): void {
      edited = true;
      setCost(engine.kernel, column, cost);
    },
    setTolerances(tolerances: Tolerances): void {
      solver.tolerances = tolerances;
      setTolerances(engine.kernel, tolerances);
    },
    getProblem(): Problem<N> {
      if (edited) {
        const [cost, lower, upper] = [solver.cost, solver.lower, solver.upper].map(
          (read: (variable: number) => N) => tabulate(arithmetic, solver.variableCount, read),
        );
        problem = toOwnProblem({ ownMatrix: problem.matrix, cost, lower, upper });
        edited = false;
      }
      return problem;
    },
    reshape(next: Problem<N>, placeOf: PlaceOf): void {
      problem = next;
      mayCross = true;
      loadForm(engine, toWorkingForm(arithmetic, rescale(next, placeOf)), placeOf);
    },
    // A spread at the start of a literal makes V8 add every later member slowly.
    ...createTableau(engine),
  };
  engine.front = solver;
  solver.reshape(problem, (): number => -1);
  return solver;
}
