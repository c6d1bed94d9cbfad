import { PluginError } from "@pivotkit/core";
import type { Session, Stage } from "../session.js";
import { reliability } from "./branching.js";
import type { BranchView, Direction, NodeSelector } from "./plug-ins.js";
import { bestBound } from "./selection.js";
import type { Space, Tightening } from "./space.js";

/** A tree's plug-ins, and the pseudocosts that they are shown. */
export interface PlugIns {
  readonly selector: NodeSelector;
  /** Asks the rule for one of the candidates. */
  choose(candidates: readonly number[], depth: number): number;
  /** Records a rise of the objective per unit by which the side was raised. */
  learn(side: number, rate: number): void;
  /** The mean of those rises, or the mean of all sides if this one has none. */
  meanRate(side: number): number;
}

function sideFor(variable: number, direction: Direction): number {
  return 2 * variable + (direction === "down" ? 1 : 0);
}

/** Starts the plug-ins, shows them the search, and checks what they answer. `fix` hears what trials prove. */
export function startPlugIns<N>(
  session: Session<N>,
  stage: Stage<N>,
  space: Space<N>,
  lowestBound: () => number,
  fix: (...tightening: Tightening<N>) => void,
): PlugIns {
  const { numbers, options, work, random } = session;
  const { subtract, negate, ceil, toNumber, one } = numbers;
  const { lp, trail, raise, backtrack } = space;
  const {
    branching = reliability,
    nodeSelection = bestBound,
    nameOf = String,
  } = stage.isHeuristic ? {} : options;
  // By side, with the totals in the last place.
  const all = space.bound.length;
  const sums = new Float64Array(all + 1);
  const counts = new Float64Array(all + 1);
  let fractional: readonly number[] = [];
  let basis: Uint8Array | undefined;

  const learn = (side: number, rate: number): void => {
    if (!(rate < Infinity)) return;
    for (const place of [side, all]) {
      sums[place] += Math.max(0, rate);
      counts[place]++;
    }
  };

  const meanRate = (side: number): number =>
    counts[side] ? sums[side] / counts[side] : counts[all] ? sums[all] / counts[all] : 1;

  const checked = (variable: number, verb: string): number => {
    if (fractional.includes(variable)) return variable;
    throw new PluginError(`branching rule "${branching.name}" ${verb} ${variable}, which is not a candidate`);
  };

  const view = {
    depth: 0,
    trialIterations: 0,
    get nodes(): number {
      return work.nodes;
    },
    get iterations(): number {
      return work.iterations;
    },
    get bound(): number {
      return lowestBound();
    },
    get cutoff(): number {
      return space.cutoff();
    },
    random,
    candidates: (): readonly number[] => fractional,
    name: (variable: number): string => nameOf(stage.origin[variable]),
    value: (variable: number): number => toNumber(lp.values[variable]),
    pseudocost: (variable: number, direction: Direction): number => meanRate(sideFor(variable, direction)),
    observations: (variable: number, direction: Direction): number => counts[sideFor(variable, direction)],
    trial(variable: number, direction: Direction, iterationLimit?: number): number {
      const side = sideFor(checked(variable, "tried"), direction);
      const value = side & 1 ? negate(lp.values[variable]) : lp.values[variable];
      const mark = trail.length;
      const before = work.iterations;
      basis ??= lp.solver.getBasis();
      raise(side, ceil(value));
      const outcome = lp.run(iterationLimit);
      let gain = 0;
      if (outcome === "optimal" || outcome === "iteration-limit") {
        gain = Math.max(0, toNumber(subtract(lp.solver.objective(), lp.objective)));
        learn(side, gain / toNumber(subtract(ceil(value), value)));
      }
      view.trialIterations += work.iterations - before;
      backtrack(mark);
      lp.restore(basis);
      if (outcome !== "infeasible") return gain;
      fix(side ^ 1, subtract(one, ceil(value)));
      return Infinity;
    },
  } satisfies BranchView;
  const brancher = branching.start(view);

  return {
    selector: nodeSelection.start(view),
    learn,
    meanRate,
    choose(candidates: readonly number[], depth: number): number {
      fractional = candidates;
      view.depth = depth;
      basis = undefined;
      return checked(brancher.chooseVariable(), "chose");
    },
  };
}
