import { magnitude, type Numbers } from "@pivotkit/model";
import { AT_LOWER } from "../basis.js";
import { blame, PluginError } from "../errors.js";
import { copyOf, tabulate } from "../numbers.js";
import type { Phase1, Phase1Context } from "../phase1.js";
import type { StopReason } from "../solution.js";
import { beginPhase, type Engine, endPhase } from "./engine.js";
import { toOwnProblem } from "./form.js";
import { polish, setBounds, setCost } from "./kernel.js";
import { createContext, Halted, Passing } from "./phase1-context.js";

/** An added variable is replaced on an entry at least this share of the largest on offer. */
const PIVOT_SHARE = 0.01;

function runDriver<N>(
  driver: Phase1,
  context: Phase1Context<N>,
  label: string,
): "feasible" | "infeasible" | StopReason {
  try {
    const verdict = blame(label, () => driver.run(context));
    if (verdict === "feasible" || verdict === "infeasible") return verdict;
    throw new PluginError(`${label} must return "feasible" or "infeasible", not ${String(verdict)}`);
  } catch (error) {
    if (error instanceof Halted) return error.reason;
    throw error instanceof Passing ? error.cause : error;
  }
}

/** Swaps each added variable that is still basic for a logical. Some logical always has an entry in its row. */
function removeAddedFromBasis<N>(context: Phase1Context<N>): void {
  const { rowCount, columnCount, arithmetic } = context;
  for (let added = columnCount + rowCount; added < context.variableCount; added++) {
    const position = context.position(added);
    if (position < 0) continue;
    const { count, index, value } = context.row(position);
    // The slack of the same row is favoured, so that a redundant row shows as the one that it is.
    let entering = columnCount + position;
    let largest = magnitude(arithmetic, value[entering]) / PIVOT_SHARE;
    for (let k = 0; k < count; k++) {
      const size = magnitude(arithmetic, value[index[k]]);
      if (size <= largest || index[k] < columnCount || index[k] >= columnCount + rowCount) continue;
      entering = index[k];
      largest = size;
    }
    if (largest === 0) throw new Halted("numerical-failure");
    context.exchange(entering, position, AT_LOWER);
  }
}

/**
 * Runs a Phase I driver, and then puts the problem's own costs and bounds back.
 * It ends "undecided" when the driver's claim of infeasibility has no proof.
 */
export function primalPhase1<N>(
  engine: Engine<N>,
  driver: Phase1,
): "feasible" | "infeasible" | "undecided" | StopReason {
  const { arithmetic, form } = engine.kernel;
  const { zero } = arithmetic;
  const cost = copyOf<N>(arithmetic, form.cost);
  const lower = copyOf<N>(arithmetic, form.lower);
  const upper = copyOf<N>(arithmetic, form.upper);
  const label = `Phase I "${driver.name}"`;
  const context = createContext(engine, label);
  const { rowCount, columnCount } = context;
  let farkas: Numbers<N> | undefined;
  beginPhase(engine, 1);
  engine.loop = "primal";
  for (let j = 0; j < cost.length; j++) setCost(engine.kernel, j, zero);
  try {
    const verdict = runDriver(driver, context, label);
    endPhase(engine);
    if (verdict === "infeasible") {
      polish(engine.kernel);
      farkas = tabulate(
        arithmetic,
        rowCount,
        (i: number): N =>
          arithmetic.subtract(context.reducedCost(columnCount + i), context.cost(columnCount + i)),
      );
    } else if (verdict !== "feasible") return verdict;
    removeAddedFromBasis(context);
  } finally {
    for (let j = 0; j < context.variableCount; j++) {
      setCost(engine.kernel, j, cost[j] ?? zero);
      setBounds(engine.kernel, j, lower[j] ?? zero, upper[j] ?? zero);
    }
  }
  if (!farkas) return "feasible";
  engine.kernel.proof = farkas;
  return engine.system.provesInfeasible(toOwnProblem(engine.kernel.form), farkas)
    ? "infeasible"
    : "undecided";
}
