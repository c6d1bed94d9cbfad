// The bounded dual simplex method (Lemke, 1954). It keeps the signs of the reduced costs right and raises the
// objective, until no variable is out of bounds. It chooses a row first, and its ratio test finds the column.
import type { SparseVector } from "@pivotkit/linalg";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import type { Engine } from "../engine.js";
import { Guard, type Guarded } from "../guard/guard.js";
import { approximate } from "../numbers.js";
import { slopeAfter } from "../ratio/groups.js";
import type { Block, Breakpoints } from "../ratio-test.js";
import { farkasOf } from "../state/certificates.js";
import { toOwnProblem } from "../state/form.js";
import { dualRoom, violatedSide } from "../state/read.js";
import { forgetPoint, isReadyFor, listViolations, trackFor } from "../state/refresh.js";
import { type Restore, saveFields, together } from "../state/save.js";
import { shiftReducedCost, shiftToDualFeasible } from "../state/shifts.js";
import type { State } from "../state/state.js";
import { type Exchange, updateBasis, updateDuals, updatePrimals } from "../state/updates.js";
import { pivotTolerance, TIE_SHARE, TRUSTED_ITERATIONS } from "../tolerances.js";
import type { Move } from "../walk-types.js";
import { Choices } from "./choices.js";
import type { Chooser, Outcome, Stage } from "./stage.js";

interface DualPivot<N> extends Exchange<N> {
  /** How far the entering variable's reduced cost is from zero. */
  readonly room: number;
}

export class DualSimplex<N> implements Stage, Guarded {
  readonly name: "dual" = "dual";
  readonly earlyPerturbation: number = 3;
  private readonly state: State<N>;
  private readonly guard: Guard<N>;
  private readonly choices: Choices<N>;

  /** The method ends early once the objective is sure to exceed `cutoff`. */
  constructor(
    private readonly engine: Engine<N>,
    private readonly cutoff?: N,
  ) {
    this.state = engine.state;
    this.guard = new Guard(engine, this);
    this.choices = new Choices(engine, "dual", this.guard);
    engine.progress.method = "dual";
  }

  prepare(): Outcome | undefined {
    const { state, cutoff } = this;
    state.inverse.unload();
    if (!isReadyFor(state, "dual")) this.restoreFeasibility();
    if (state.candidates.violations.count > 0) {
      return cutoff !== undefined && state.system.exceeds(state, cutoff) ? "cutoff" : undefined;
    }
    if (state.point.drift < TRUSTED_ITERATIONS) return "optimal";
    forgetPoint(state);
    return this.prepare();
  }

  step(move: Move | undefined): Outcome | undefined {
    const { state, guard, choices } = this;
    // Choose the row, and BTRAN and PRICE it.
    const position = choices.chooseFirst(move?.position);
    const row = state.inverse.loadRow(position);

    // Choose the column.
    const block = this.ratioTest(position, row, pivotTolerance(state.inverse.updates));
    if (block === "infeasible") return block;
    if (block === "unsure") return guard.recover(position);
    const entering = choices.chooseSecond(block.ties, move?.entering);
    if (move?.entering === undefined && guard.rejects(entering, block.ties, row.value)) return undefined;

    // FTRAN the column, and verify the pivot against it.
    const column = state.inverse.loadColumn(entering);
    const pivot = this.verify(entering, position, column, row);
    if (pivot === undefined) return guard.recover(position);
    const degenerate = pivot.room <= TIE_SHARE * state.tolerances.optimality;
    const iteration = choices.announcePivot(pivot, degenerate, block.flips);

    // Update.
    const flipped = iteration.flips && state.system.flipBounds(state, iteration.flips);
    if (pivot.room < 0) this.absorbOvershoot(entering);
    updatePrimals(state, pivot);
    updateDuals(state, pivot);
    updateBasis(state, pivot);
    state.system.updateViolations(state, column, flipped);

    return this.engine.afterIteration(iteration) ?? guard.afterPivot(iteration);
  }

  chooser(): Chooser {
    return this.choices.chooser();
  }

  perturb(): void {
    this.state.system.perturbCosts(this.state, this.engine.random.shifts);
  }

  save(): Restore | undefined {
    return together(this.guard.save(), saveFields(this.choices));
  }

  private restoreFeasibility(): void {
    const { flipped, shifts } = shiftToDualFeasible(this.state);
    if (flipped.length > 0) this.engine.report({ kind: "flipped", variables: flipped });
    if (shifts > 0) this.engine.reportShifts("feasibility");
    listViolations(this.state);
    trackFor(this.state, "dual");
  }

  /** It is "unsure" when nothing blocks the step, and yet the row proves no infeasibility. */
  private ratioTest(
    position: number,
    row: SparseVector<N>,
    smallest: number,
  ): Block | "infeasible" | "unsure" {
    const { breakpoints } = this.engine.pluginsOf("dual");
    breakpoints.findDual(position, row, smallest);
    if (breakpoints.count > 0) {
      const block = this.choices.askRatioTest(breakpoints) as Block;
      const isHopeless = block.exhausted && this.outlastsAllFlips(breakpoints);
      return isHopeless && this.provesInfeasible(position) ? "infeasible" : block;
    }
    if (this.provesInfeasible(position)) return "infeasible";
    // What blocks is tiny, but with a new factorisation it is the model's own doing.
    return this.state.inverse.updates === 0 && smallest > 0 ? this.ratioTest(position, row, 0) : "unsure";
  }

  /** A violation that the flips bring within the tolerance is no violation, even if its round-off makes a proof. */
  private outlastsAllFlips(breakpoints: Breakpoints): boolean {
    const { arithmetic, tolerances } = this.state;
    return (
      arithmetic.exact ||
      slopeAfter(breakpoints, 0, breakpoints.count, breakpoints.slope) > tolerances.feasibility
    );
  }

  private provesInfeasible(position: number): boolean {
    const { state } = this;
    const farkas = farkasOf(state, position, violatedSide(state, position));
    this.engine.progress.proof = farkas;
    return state.system.provesInfeasible(toOwnProblem(state.form), farkas);
  }

  private verify(
    entering: number,
    position: number,
    column: SparseVector<N>,
    row: SparseVector<N>,
  ): DualPivot<N> | undefined {
    const { state } = this;
    const element = state.inverse.verifiedElement();
    if (element === 0) return undefined;
    const side = violatedSide(state, position);
    const room = approximate(state.arithmetic, dualRoom(state, entering, side * element > 0));
    const overflows = !state.arithmetic.exact && !Number.isFinite(room / element);
    if (overflows) return undefined;
    const leaving = state.heading.variables[position];
    return {
      entering,
      leaving,
      position,
      element,
      leavingStatus: side > 0 ? AT_UPPER : AT_LOWER,
      column,
      row,
      room,
    };
  }

  /** Harris's test may pick a reduced cost that is slightly past zero already. A shift of its cost closes the gap. */
  private absorbOvershoot(entering: number): void {
    shiftReducedCost(this.state, entering, this.state.arithmetic.zero);
    this.engine.reportShifts("overshoot");
  }
}
