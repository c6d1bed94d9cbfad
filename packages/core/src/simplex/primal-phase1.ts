import type { Numbers } from "@pivotkit/model";
import { AT_LOWER, type NonbasicStatus } from "../basis.js";
import { blame, PluginError, Stopped } from "../errors.js";
import type { AddedVariable, Phase1, Phase1Context } from "../phase1.js";
import type { StopReason } from "../solution.js";
import type { Engine } from "./engine.js";
import { copyNumbers, withAddedVariables } from "./form.js";
import { KernelTableau } from "./kernel-tableau.js";
import { primalLoop } from "./primal.js";

/** An added variable is replaced on an entry at least this share of the largest on offer. */
const PIVOT_SHARE = 0.01;

/** Ends a driver's run between two iterations, when the kernel is in good order. */
class Halted extends Stopped {}

/** An observer's error, on its way through the driver, which is not to blame for it. */
class Passing extends Stopped {
  constructor(readonly error: unknown) {
    super("cancelled");
  }
}

class Context<N> extends KernelTableau<N> implements Phase1Context<N> {
  constructor(
    engine: Engine<N>,
    private readonly label: string,
  ) {
    super(engine);
  }

  entries(variable: number): [row: number, value: N][] {
    const { start, index, value } = this.engine.kernel.form.matrix;
    const entries: [number, N][] = [];
    for (let k = start[variable]; k < start[variable + 1]; k++) entries.push([index[k], value[k]]);
    return entries;
  }

  violation(variable: number): number {
    return this.fresh().violation(variable);
  }

  isNegligible(value: N): boolean {
    const { arithmetic, kernel } = this.engine;
    if (arithmetic.exact) return arithmetic.sign(value) === 0;
    return Math.abs(arithmetic.toNumber(value)) <= kernel.tolerances.feasibility;
  }

  addVariables(variables: readonly AddedVariable<N>[]): number {
    const { engine, variableCount } = this;
    if (engine.progress.iterations > 0)
      throw new PluginError(`${this.label} added variables after an iteration`);
    const { form, basis } = this.settled();
    const statuses = new Uint8Array(variableCount + variables.length).fill(AT_LOWER);
    statuses.set(basis.status);
    engine.reshape(withAddedVariables(engine.arithmetic, form, variables), statuses, basis.variables);
    engine.addedNames = [...engine.addedNames, ...variables.map(({ name }): string => name)];
    return variableCount;
  }

  setCost(variable: number, cost: N): void {
    this.engine.kernel.setCost(variable, cost);
  }

  setBounds(variable: number, lower: N, upper: N, status?: NonbasicStatus): void {
    const { basis } = this.engine.kernel;
    if (status !== undefined && basis.position[variable] < 0) basis.status[variable] = status;
    this.engine.kernel.setBounds(variable, lower, upper);
  }

  setStatus(variable: number, status: NonbasicStatus): void {
    if (this.position(variable) >= 0)
      throw new PluginError(`${this.label} set the status of a basic variable`);
    this.engine.kernel.setStatus(variable, status);
  }

  exchange(entering: number, position: number, leavingStatus: NonbasicStatus): void {
    this.load(entering, position);
    this.engine.kernel.exchange(entering, position, leavingStatus);
  }

  pivot(entering: number, position: number, leavingStatus: NonbasicStatus): void {
    const { progress, arithmetic } = this.engine;
    this.haltFor(progress.limitReached());
    this.load(entering, position);
    const leaving = this.basicVariable(position);
    const bound = leavingStatus === AT_LOWER ? this.lower(leaving) : this.upper(leaving);
    const degenerate =
      arithmetic.isFinite(bound) && this.isNegligible(arithmetic.subtract(this.value(leaving), bound));
    progress.iteration.method = "primal";
    const stop = unblamed((): StopReason | undefined => {
      progress.begin(entering, leaving, position, degenerate, "phase1");
      this.engine.kernel.exchange(entering, position, leavingStatus);
      return progress.finish();
    });
    this.haltFor(stop);
  }

  minimize(afterPivot?: (leaving: number) => boolean): void {
    const isDone = (leaving: number): boolean => {
      try {
        return afterPivot?.(leaving) ?? false;
      } catch (error) {
        throw blame(this.label, error);
      }
    };
    const outcome = unblamed(() => primalLoop(this.engine, isDone));
    if (outcome === "unbounded") throw new PluginError(`${this.label} set costs that are unbounded below`);
    if (outcome !== "optimal") this.haltFor(outcome);
  }

  /** Swaps each added variable that is still basic for a logical. Some logical always has an entry in its row. */
  removeAddedFromBasis(): void {
    const { rowCount, columnCount, arithmetic } = this;
    for (let added = columnCount + rowCount; added < this.variableCount; added++) {
      const position = this.position(added);
      if (position < 0) continue;
      const { count, index, value } = this.row(position);
      const size = (j: number): number => Math.abs(arithmetic.toNumber(value[j]));
      const logicals = Array.from({ length: count }, (_, k: number): number => index[k])
        .filter((j: number): boolean => j >= columnCount && j < columnCount + rowCount)
        .sort((a: number, b: number): number => a - b);
      const largest = logicals.reduce((most: number, j: number): number => Math.max(most, size(j)), 0);
      if (logicals.length === 0) throw new Halted("numerical-failure");
      // The slack of the same row comes first, so that a redundant row shows as the one that it is.
      const entering = [columnCount + position, ...logicals].find(
        (j: number) => size(j) >= PIVOT_SHARE * largest,
      );
      this.exchange(entering ?? logicals[0], position, AT_LOWER);
    }
  }

  private load(entering: number, position: number): void {
    const kernel = this.fresh();
    kernel.untrack();
    if (kernel.basis.position[entering] !== -1 || kernel.basis.variables[position] === undefined) {
      throw new PluginError(`${this.label} cannot bring variable ${entering} into position ${position}`);
    }
    if (kernel.loadPivot(entering, position) !== 0) return;
    if (kernel.distrust() && this.fresh().loadPivot(entering, position) !== 0) return;
    if (this.arithmetic.exact) throw new PluginError(`${this.label} pivoted on a zero`);
    throw new Halted("numerical-failure");
  }

  private haltFor(reason: StopReason | undefined): void {
    if (reason !== undefined) throw new Halted(reason);
  }
}

function unblamed<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof Stopped ? error : new Passing(error);
  }
}

function runDriver<N>(
  driver: Phase1,
  context: Context<N>,
  label: string,
): "feasible" | "infeasible" | StopReason {
  let verdict: unknown;
  try {
    verdict = driver.run(context);
  } catch (error) {
    if (error instanceof Halted) return error.reason;
    throw error instanceof Passing ? error.error : blame(label, error);
  }
  if (verdict === "feasible" || verdict === "infeasible") return verdict;
  throw new PluginError(`${label} must return "feasible" or "infeasible", not ${String(verdict)}`);
}

/**
 * Runs a Phase I driver, and then puts the problem's own costs and bounds back.
 * It ends "undecided" when the driver's claim of infeasibility has no proof.
 */
export function primalPhase1<N>(
  engine: Engine<N>,
  driver: Phase1,
): "feasible" | "infeasible" | "undecided" | StopReason {
  const { arithmetic } = engine;
  const { zero } = arithmetic;
  const { form } = engine.kernel;
  const [cost, lower, upper] = [form.cost, form.lower, form.upper].map((array) =>
    copyNumbers<N>(arithmetic, array),
  );
  const label = `Phase I "${driver.name}"`;
  const context = new Context(engine, label);
  let duals: Numbers<N> | undefined;
  engine.beginPhase(1);
  for (let j = 0; j < cost.length; j++) engine.kernel.setCost(j, zero);
  try {
    const verdict = runDriver(driver, context, label);
    engine.progress.endPhase();
    if (verdict === "infeasible") duals = currentDuals(engine);
    else if (verdict !== "feasible") return verdict;
    context.removeAddedFromBasis();
  } finally {
    const { kernel } = engine;
    for (let j = 0; j < kernel.form.cost.length; j++) {
      const own = j < cost.length;
      kernel.setCost(j, own ? cost[j] : zero);
      kernel.setBounds(j, own ? lower[j] : zero, own ? upper[j] : zero);
    }
  }
  if (duals === undefined) return "feasible";
  return engine.kernel.acceptFarkas(duals) ? "infeasible" : "undecided";
}

function currentDuals<N>({ kernel, arithmetic }: Engine<N>): Numbers<N> {
  const { rows, firstLogical } = kernel.form.matrix;
  const duals = arithmetic.array(rows);
  kernel.polish();
  for (let i = 0; i < rows; i++) {
    duals[i] = arithmetic.subtract(kernel.reducedCost(firstLogical + i), kernel.form.cost[firstLogical + i]);
  }
  return duals;
}
