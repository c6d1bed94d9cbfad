import type { Propagator, PropagatorView } from "../plugins/types.js";
import { View } from "../plugins/view.js";
import type { Workspace } from "../search/workspace.js";

/** A propagator's budget at a node, as simplex iterations. */
const BUDGET_IN_ITERATIONS = 10;
/** Propagators and rows take turns at most this often at a node. */
const MOST_ROUNDS = 10;

class NodeView extends View implements PropagatorView {
  tighten(column: number, lower: number, upper: number): void {
    this.narrow(column, lower, upper, { kind: "plugin", name: this.account?.name ?? "" });
  }
}

/** Starts the propagators. The function runs them and the rows in turn, and is false if that leaves no point. */
export function startPropagators(workspace: Workspace, propagators: readonly Propagator[]): () => boolean {
  const { lp, domain, ledger } = workspace;
  const view = new NodeView(workspace);
  const started = propagators.map((propagator: Propagator) => ({
    account: ledger.accountOf("propagator", propagator),
    budget: (propagator.effort ?? 1) * BUDGET_IN_ITERATIONS * lp.iterationWork,
    running: propagator.start(view),
  }));
  return (): boolean => {
    for (let round = 0; lp.propagate(); round++) {
      const mark = domain.trail.length;
      for (const { account, budget, running } of started) {
        const before = domain.trail.length;
        if (!domain.isEmpty) view.call(account, budget, (): void => running.propagate());
        account.found += domain.trail.length - before;
      }
      if (domain.trail.length === mark || round === MOST_ROUNDS) return lp.propagate();
    }
    return false;
  };
}
