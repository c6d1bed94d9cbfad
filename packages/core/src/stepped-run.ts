import { solutionOf } from "./ending.js";
import { settleMove } from "./phases/moves.js";
import type { Run } from "./phases/run.js";
import type { Runner } from "./runner.js";
import type { Solution } from "./solution.js";
import type { RunOptions } from "./solver-types.js";
import { listGains, listViolations } from "./state/refresh.js";
import { type Restore, saveFields, together } from "./state/save.js";
import type { Iteration } from "./tableau.js";
import type { Move, Standpoint, SteppedRun } from "./walk-types.js";

/** Whether the first half of a move is still on offer. One that led nowhere has been set aside. */
function isOnOffer<N>({ engine }: Run<N>, { entering, position }: Move): boolean {
  const { gains, violations } = engine.state.candidates;
  return (
    (engine.progress.method === "primal" ? gains.value[entering ?? -1] : violations.value[position ?? -1]) > 0
  );
}

/** Steps until an iteration is made. A step makes none if it only renews the factorisation or rejects a pivot. */
function iterate<N>(run: Run<N>, move: Move | undefined): Iteration | undefined {
  const { progress } = run.engine;
  const { iteration, method, phaseVersion } = progress;
  do {
    run.step(move);
    if (progress.iteration > iteration) return progress.latest;
    const isSameChoice = progress.method === method && progress.phaseVersion === phaseVersion;
    if (move && !(isSameChoice && isOnOffer(run, move))) return undefined;
  } while (run.outcome === undefined);
  return undefined;
}

export function beginSteppedRun<N>(runner: Runner<N>, options: RunOptions<N>): SteppedRun<N> {
  runner.beginStepped(options);

  function isOver(): boolean {
    const run = runner.stepped;
    return run === undefined || run.outcome !== undefined || run.engine.progress.limitReached() !== undefined;
  }

  function standpoint(): Standpoint<N> {
    const { engine, stepped } = runner;
    const { phase, method } = engine.progress;
    if (stepped === undefined) {
      listGains(engine.state);
      listViolations(engine.state);
    }
    const view = engine.pluginsOf(method).pricing.currentView();
    return { phase, method, chooser: stepped?.chooser() ?? "rule", view, tableau: engine.tableau() };
  }

  return {
    isOver,
    standpoint,
    random: runner.engine.random.rule,
    step(move?: Move): Iteration | undefined {
      runner.refuseIfBusy();
      const run = runner.stepped;
      if (run === undefined || isOver()) return undefined;
      const settled = move === undefined ? undefined : settleMove(move, standpoint() as Standpoint<unknown>);
      let iteration: Iteration | undefined;
      runner.protect((): void => {
        iteration = iterate(run, settled);
      });
      return iteration;
    },
    solutionSoFar: (): Solution<N> =>
      solutionOf(runner.engine.fork(), {
        outcome: "iteration-limit",
        isFeasible: runner.stepped?.isFeasible(),
      }),
    save(): Restore | undefined {
      runner.refuseIfBusy();
      return together(saveFields(runner), runner.stepped?.save());
    },
  };
}
