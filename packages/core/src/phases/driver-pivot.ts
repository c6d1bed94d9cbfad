import { AT_LOWER, type NonbasicStatus } from "../basis.js";
import type { Engine } from "../engine.js";
import type { Chooser, Outcome, Stage } from "../methods/stage.js";
import { rate } from "../state/candidates.js";
import { isNegligible, primalRoom } from "../state/read.js";
import type { Restore } from "../state/save.js";
import { makeExchange } from "../state/updates.js";
import type { Iteration } from "../tableau.js";
import type { Move } from "../walk-types.js";
import { refuseOtherMove } from "./moves.js";
import { checkExchange, loadForDriver } from "./phase1-context.js";

/** One pivot that a Phase I driver makes itself, such as one that takes an artificial out of the basis. */
export class DriverPivot<N> implements Stage {
  constructor(
    private readonly engine: Engine<N>,
    private readonly label: string,
    private readonly entering: number,
    private readonly position: number,
    private readonly leavingStatus: NonbasicStatus,
  ) {}

  /** Shows the entering variable as the only candidate, so that a caller who picks among them agrees with the driver. */
  prepare(): undefined {
    const { candidates } = this.engine.state;
    const { gains } = candidates;
    checkExchange(this.engine, this.label, this.entering, this.position);
    while (gains.count > 0) rate(gains, gains.index[0], 0, 0);
    rate(gains, this.entering, Number.MIN_VALUE, 0);
    candidates.tracking = undefined;
    return undefined;
  }

  step(move: Move | undefined): Outcome {
    const { engine, entering, position, leavingStatus } = this;
    const { state, progress } = engine;
    refuseOtherMove(move, this.label, entering, state.heading.variables[position]);
    const exchange = loadForDriver(engine, this.label, entering, position, leavingStatus);
    const iteration: Iteration = {
      number: progress.tally.iterations + 1,
      phase: 1,
      method: "primal",
      entering,
      leaving: exchange.leaving,
      position,
      leavingStatus,
      degenerate: isNegligible(state, primalRoom(state, position, leavingStatus === AT_LOWER)),
      chosenBy: "phase1",
      chooser: "phase1",
    };
    engine.beforeIteration(iteration);
    makeExchange(state, exchange);
    return engine.afterIteration(iteration) ?? "optimal";
  }

  chooser(): Chooser {
    return "phase1";
  }

  save(): Restore {
    return (): void => {};
  }
}
