import type { Arithmetic, Problem } from "@pivotkit/model";
import { createRandom } from "../random.js";
import type { Pivot } from "../rule.js";
import { defaultTolerances, type StopReason } from "../solution.js";
import type { RunOptions, SolverSetup } from "../solver-types.js";
import type { Tableau } from "../tableau.js";
import { BasisState } from "./basis-state.js";
import { toWorkingForm } from "./form.js";
import type { Guard } from "./guard.js";
import type { Kernel, NumberSystem, WorkingForm } from "./kernel.js";
import { KernelTableau } from "./kernel-tableau.js";
import { Pricing } from "./pricing.js";
import { Progress } from "./progress.js";

const DEFAULT_SEED = 1;

/** What the loops share: the kernel, the rule's two sides, and the progress of the current run. */
export class Engine<N> {
  readonly arithmetic: Arithmetic<N>;
  readonly tableau: Tableau<N>;
  /** Separate streams, so that a perturbation does not change what a random rule draws. */
  readonly ruleRandom: () => number;
  readonly shiftRandom: () => number;
  kernel: Kernel<N>;
  progress: Progress<N>;
  /** Changes as each phase begins. */
  phaseVersion: number = 0;
  /** The names of the variables that Phase I added. */
  addedNames: readonly string[] = [];
  private primalPricing: Pricing<N> | undefined = undefined;
  private dualPricing: Pricing<N> | undefined = undefined;
  private readonly pivotEvent = { entering: 0, leaving: 0, position: 0, element: 0.5 } satisfies Pivot;

  constructor(
    private readonly system: NumberSystem<N>,
    problem: Problem<N>,
    readonly setup: SolverSetup<N>,
  ) {
    const { rows, columns } = problem.matrix;
    this.arithmetic = system.arithmetic;
    this.tableau = new KernelTableau(this);
    this.ruleRandom = createRandom(setup.seed ?? DEFAULT_SEED);
    this.shiftRandom = createRandom(~(setup.seed ?? DEFAULT_SEED));
    this.kernel = system.createKernel({
      factorization: setup.backend.create(rows),
      form: toWorkingForm(system.arithmetic, problem),
      basis: new BasisState(rows, rows + columns, columns),
      factored: false,
      tolerances: setup.tolerances ?? defaultTolerances,
    });
    this.progress = new Progress({}, this.tableau);
  }

  beginRun(options: RunOptions<N>): void {
    this.progress = new Progress(options, this.tableau);
  }

  beginPhase(phase: 1 | 2): void {
    this.progress.phase = phase;
    this.phaseVersion++;
  }

  pricing(method: "primal" | "dual"): Pricing<N> {
    if (method === "primal") {
      this.primalPricing ??= new Pricing(this, method);
      return this.primalPricing;
    }
    this.dualPricing ??= new Pricing(this, method);
    return this.dualPricing;
  }

  /**
   * Goes on with a form of another shape. Given the basic `variables` by position, the basis matrix must be the
   * same as before, and its factorisation is kept.
   */
  reshape(form: WorkingForm<N>, statuses: Uint8Array, variables?: Int32Array): void {
    const { rows, columns, firstLogical } = form.matrix;
    const old = this.kernel;
    const basis = new BasisState(rows, columns, firstLogical);
    if (variables !== undefined) {
      basis.variables.set(variables);
      basis.adoptVariables();
    }
    basis.assign(statuses);
    this.kernel = this.system.createKernel({
      factorization: rows === old.form.matrix.rows ? old.factorization : this.setup.backend.create(rows),
      form,
      basis,
      factored: variables !== undefined && old.factored,
      tolerances: old.tolerances,
    });
    this.primalPricing = this.dualPricing = undefined;
  }

  /** The second half of an iteration, the same in both loops: tell everyone, and change the basis. */
  pivot(
    guard: Guard<N>,
    entering: number,
    position: number,
    element: number,
    leavingStatus: number,
  ): StopReason | undefined {
    const { kernel, progress, pivotEvent } = this;
    const { degenerate } = kernel;
    const leaving = kernel.basis.variables[position];
    pivotEvent.entering = entering;
    pivotEvent.leaving = leaving;
    pivotEvent.position = position;
    pivotEvent.element = element;
    this.pricing(progress.iteration.method).beforePivot(pivotEvent);
    guard.beforePivot();
    progress.begin(entering, leaving, position, degenerate, guard.chosenBy);
    kernel.exchange(entering, position, leavingStatus);
    return progress.finish() ?? guard.afterPivot(entering, leaving, degenerate);
  }
}
