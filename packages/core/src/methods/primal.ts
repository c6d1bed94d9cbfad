// The bounded primal simplex method (Dantzig, 1963). It keeps the point within its bounds and lowers the objective,
// until no reduced cost has the wrong sign. It chooses a column first, and its ratio test finds the row.
import type { SparseVector } from "@pivotkit/linalg";
import { InputError } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER } from "../basis.js";
import type { Engine } from "../engine.js";
import { Guard, type Guarded } from "../guard/guard.js";
import { approximate } from "../numbers.js";
import type { RatioAnswer } from "../ratio-test.js";
import { rayOf } from "../state/certificates.js";
import { toOwnProblem } from "../state/form.js";
import { improvingDirection, primalRoom } from "../state/read.js";
import { forgetPoint, isReadyFor, listGains, trackFor } from "../state/refresh.js";
import { type Restore, saveFields, together } from "../state/save.js";
import { perturbBounds, shiftBoundToValue, shiftToPrimalFeasible } from "../state/shifts.js";
import type { State } from "../state/state.js";
import { type Exchange, flipAlong, updateBasis, updateDuals, updatePrimals } from "../state/updates.js";
import { pivotTolerance, TIE_SHARE, TRUSTED_ITERATIONS } from "../tolerances.js";
import type { Move } from "../walk-types.js";
import { Choices } from "./choices.js";
import type { Chooser, Outcome, Stage } from "./stage.js";

interface PrimalPivot<N> extends Exchange<N> {
  /** How far the leaving variable is from its bound. */
  readonly room: number;
}

export class PrimalSimplex<N> implements Stage, Guarded {
  readonly name: "primal" = "primal";
  readonly earlyPerturbation: number = 30;
  private readonly state: State<N>;
  private readonly guard: Guard<N>;
  private readonly choices: Choices<N>;

  /** `isDone` hears which variable each pivot took out of the basis, and can end the method as "optimal". */
  constructor(
    private readonly engine: Engine<N>,
    private readonly isDone?: (leaving: number) => boolean,
  ) {
    this.state = engine.state;
    this.guard = new Guard(engine, this);
    this.choices = new Choices(engine, "primal", this.guard);
    engine.progress.method = "primal";
  }

  prepare(): Outcome | undefined {
    const { state } = this;
    state.inverse.unload();
    if (!isReadyFor(state, "primal")) this.restoreFeasibility();
    if (state.candidates.gains.count > 0) return undefined;
    if (state.point.drift < TRUSTED_ITERATIONS) return "optimal";
    forgetPoint(state);
    return this.prepare();
  }

  step(move: Move | undefined): Outcome | undefined {
    const { state, guard, choices } = this;
    // Choose the column, and FTRAN it.
    const entering = choices.chooseFirst(move?.entering);
    const column = state.inverse.loadColumn(entering);

    // Choose the row.
    const block = this.ratioTest(entering, column, pivotTolerance(state.inverse.updates));
    if (block === "unbounded") return block;
    if (block === "unsure") return guard.recover(entering);
    if (block === "flip") return this.flipBound(entering, column, move);
    const position = choices.chooseSecond(block.ties, move?.leaving);
    if (move?.leaving === undefined && guard.rejects(position, block.ties, column.value)) return undefined;

    // BTRAN and PRICE the row, and verify the pivot against it.
    const row = state.inverse.loadRow(position);
    const pivot = this.verify(entering, position, column, row);
    if (pivot === undefined) return guard.recover(entering);
    const iteration = choices.announcePivot(pivot, pivot.room <= TIE_SHARE * state.tolerances.feasibility);

    // Update.
    if (pivot.room < 0) this.absorbOvershoot(pivot);
    updatePrimals(state, pivot);
    updateDuals(state, pivot);
    updateBasis(state, pivot);
    state.system.updateGains(state, row, pivot.leaving);

    const stop = this.engine.afterIteration(iteration) ?? guard.afterPivot(iteration);
    return stop ?? (this.isDone?.(pivot.leaving) ? "optimal" : undefined);
  }

  chooser(): Chooser {
    return this.choices.chooser();
  }

  perturb(): void {
    perturbBounds(this.state, this.engine.random.shifts);
  }

  save(): Restore | undefined {
    return together(this.guard.save(), saveFields(this.choices));
  }

  private restoreFeasibility(): void {
    if (shiftToPrimalFeasible(this.state) > 0) this.engine.reportShifts("feasibility");
    listGains(this.state);
    trackFor(this.state, "primal");
  }

  /** It is "unsure" when nothing blocks the step, and yet the edge is no ray of the problem. */
  private ratioTest(
    entering: number,
    column: SparseVector<N>,
    smallest: number,
  ): RatioAnswer | "unbounded" | "unsure" {
    const { breakpoints } = this.engine.pluginsOf("primal");
    breakpoints.findPrimal(entering, column, smallest);
    if (breakpoints.count > 0) return this.choices.askRatioTest(breakpoints);
    if (breakpoints.ownRange < Infinity) return "flip";
    if (this.provesUnbounded(entering)) return "unbounded";
    // What blocks is tiny, but with a new factorisation it is the model's own doing.
    return this.state.inverse.updates === 0 && smallest > 0 ? this.ratioTest(entering, column, 0) : "unsure";
  }

  private provesUnbounded(entering: number): boolean {
    const { state } = this;
    const ray = rayOf(state, entering, improvingDirection(state, entering));
    this.engine.progress.proof = ray;
    return state.system.cleanRay?.(toOwnProblem(state.form), ray) ?? true;
  }

  private flipBound(entering: number, column: SparseVector<N>, move: Move | undefined): Outcome | undefined {
    if (move?.leaving !== undefined && move.leaving !== entering) {
      throw new InputError(
        `Variable ${move.leaving} cannot leave: variable ${entering} reaches its own other bound first.`,
      );
    }
    const iteration = this.choices.announceFlip(entering);
    flipAlong(this.state, entering, column);
    this.guard.noteProgress();
    return this.engine.afterIteration(iteration);
  }

  private verify(
    entering: number,
    position: number,
    column: SparseVector<N>,
    row: SparseVector<N>,
  ): PrimalPivot<N> | undefined {
    const { state } = this;
    const element = state.inverse.verifiedElement();
    if (element === 0) return undefined;
    const falls = improvingDirection(state, entering) * element > 0;
    const room = approximate(state.arithmetic, primalRoom(state, position, falls));
    const overflows = !state.arithmetic.exact && !Number.isFinite(room / element);
    if (overflows) return undefined;
    const leaving = state.heading.variables[position];
    return {
      entering,
      leaving,
      position,
      element,
      leavingStatus: falls ? AT_LOWER : AT_UPPER,
      column,
      row,
      room,
    };
  }

  private absorbOvershoot({ position, leavingStatus }: PrimalPivot<N>): void {
    shiftBoundToValue(this.state, position, leavingStatus === AT_LOWER ? -1 : 1);
    this.engine.reportShifts("overshoot");
  }
}
