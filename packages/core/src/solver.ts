import type { Numbers, Problem } from "@pivotkit/model";
import { boundsCross } from "./bounds.js";
import { solveChecked } from "./checked.js";
import { solutionOf } from "./ending.js";
import { Engine } from "./engine.js";
import type { Outcome } from "./methods/stage.js";
import { copyInto, copyOf, part } from "./numbers.js";
import { RandomStream } from "./random.js";
import { Runner } from "./runner.js";
import { settle } from "./settings.js";
import { defaultTolerances, noCounts, type Solution, type Tolerances } from "./solution.js";
import type { PlaceOf, RunOptions, Solver, SolverSetup } from "./solver-types.js";
import { setBasis, setBounds, setCost, setTolerances } from "./state/changes.js";
import { toWorkingForm } from "./state/form.js";
import { loadState } from "./state/load.js";
import type { NumberSystem } from "./state/number-system.js";
import { readValues } from "./state/read.js";
import { followSizes, readTableau, type TableauSource } from "./state/read-tableau.js";
import { refresh } from "./state/refresh.js";
import type { State } from "./state/state.js";
import { beginSteppedRun } from "./stepped-run.js";
import type { SteppedRun } from "./walk-types.js";

const DEFAULT_SEED = 1;

/** The simplex method on one problem, in any number type. */
export function openSolver<N>(
  system: NumberSystem<N>,
  firstProblem: Problem<N>,
  setup: SolverSetup<N>,
): Solver<N> {
  const { arithmetic } = system;
  const settings = settle(setup, arithmetic.exact);
  const { seed = DEFAULT_SEED, tolerances = defaultTolerances } = setup;
  const firstState = loadState(system, settings.backend, toWorkingForm(arithmetic, firstProblem));
  setTolerances(firstState, tolerances);
  /** The problem as it now stands. Undefined if costs or bounds have changed since it was made. */
  let problem: Problem<N> | undefined = firstProblem;
  let source = (): TableauSource<N> => ({ state: firstState, addedNames: [] });
  const state = (): State<N> => runner.engine.state;

  const solver = Object.assign(
    readTableau((): TableauSource<N> => source()),
    {
      iterations: 0,
      counts: noCounts(),
      tolerances,
      run: (options: RunOptions<N> = {}, cutoff?: N): Outcome => runner.run(options, cutoff),
      begin: (options: RunOptions<N> = {}): SteppedRun<N> => beginSteppedRun(runner, options),
      solution(): Solution<N> {
        runner.refuseIfBusy();
        return solutionOf(runner.engine, runner.ending);
      },
      solve: (options: RunOptions<N> = {}): Solution<N> => solveChecked(solver, options, system.check),
      objective: (): N => system.objective(refresh(state()), state().form.cost),
      readValues(target: Numbers<N>): void {
        readValues(refresh(state()), target);
      },
      readReducedCosts(target: Numbers<N>): void {
        copyInto<N>(target, part<N>(refresh(state()).point.reducedCosts, 0, target.length));
      },
      getBasis: (): Uint8Array => state().heading.status.slice(),
      setBasis(basis: Uint8Array): void {
        if (basis.length !== solver.variableCount) {
          throw new RangeError(
            `A basis needs ${solver.variableCount} statuses, one per column and row, not ${basis.length}`,
          );
        }
        runner.beforeChange();
        runner.wantsCrash = false;
        setBasis(state(), basis);
      },
      checkpoint(): (() => boolean) | undefined {
        runner.beforeChange();
        const { engine, mayCross } = runner;
        const saved = state();
        const restore = engine.save();
        if (!restore) return undefined;
        return (): boolean => {
          runner.beforeChange();
          if (state() !== saved) return false;
          problem = undefined;
          runner.mayCross = mayCross;
          restore();
          return true;
        };
      },
      setBounds(variable: number, lower: N, upper: N): void {
        runner.beforeChange();
        problem = undefined;
        if (boundsCross(arithmetic, lower, upper)) runner.mayCross = true;
        setBounds(state(), variable, lower, upper);
      },
      setCost(column: number, cost: N): void {
        runner.beforeChange();
        problem = undefined;
        setCost(state(), column, cost);
      },
      setTolerances(next: Tolerances): void {
        runner.beforeChange();
        solver.tolerances = next;
        setTolerances(state(), next);
      },
      getProblem(): Problem<N> {
        if (problem !== undefined) return problem;
        const { matrix, cost, lower, upper, rowLower, rowUpper } = runner.engine.ownProblem();
        const copy = (numbers: Numbers<N>): Numbers<N> => copyOf<N>(arithmetic, numbers);
        problem = {
          matrix,
          cost: copy(cost),
          lower: copy(lower),
          upper: copy(upper),
          rowLower: copy(rowLower),
          rowUpper: copy(rowUpper),
        };
        return problem;
      },
      reshape(next: Problem<N>, placeOf: PlaceOf): void {
        runner.beforeChange();
        problem = next;
        runner.mayCross = true;
        runner.engine.load(toWorkingForm(arithmetic, next), placeOf);
        followSizes(solver, state());
      },
    },
  );
  const random = { rule: new RandomStream(seed), shifts: new RandomStream(~seed) };
  const runner: Runner<N> = new Runner(
    new Engine(settings, random, solver, firstState),
    setup.crash === true,
  );
  source = (): TableauSource<N> => runner.engine;
  return solver;
}
