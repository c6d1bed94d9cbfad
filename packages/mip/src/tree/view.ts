import { PluginError } from "@pivotkit/core";
import { DEAD_END, GUESS } from "../search/deductions.js";
import type { Session } from "../search/session.js";
import type { Stage } from "../search/stage.js";
import { reliability } from "./branching.js";
import type { Pseudocosts } from "./pseudocosts.js";
import type { Branching, BranchView, Direction, NodeSelection, NodeSelector } from "./rules.js";
import { bestBound } from "./selection.js";
import type { Space, Tighten } from "./space.js";

export interface TreeRules {
  readonly branching?: Branching;
  readonly nodeSelection?: NodeSelection;
}

/** What the rules are shown of the tree. `tighten` hears what trials prove. */
interface TreeState<N> {
  readonly pseudocosts: Pseudocosts;
  readonly tighten: Tighten<N>;
  lowestBound(): number;
}

export interface StartedRules {
  readonly selector: NodeSelector;
  /** Asks the branching rule for one of the candidates. */
  choose(candidates: readonly number[], depth: number): number;
}

function sideFor(variable: number, direction: Direction): number {
  return 2 * variable + (direction === "down" ? 1 : 0);
}

/** Starts the rules, shows them the search, and checks what they answer. */
export function startRules<N>(
  { numbers, options, control, random }: Session<N>,
  stage: Stage<N>,
  space: Space<N>,
  { branching = reliability, nodeSelection = bestBound }: TreeRules,
  tree: TreeState<N>,
): StartedRules {
  const { subtract, negate, ceil, toNumber, one } = numbers;
  const { nameOf = String } = options;
  const { lp } = space;
  const { pseudocosts } = tree;
  let fractional: readonly number[] = [];
  let returnToNode: (() => void) | undefined;

  const checkpoint = (): (() => void) => {
    if (space.checkpoint) return space.checkpoint();
    const basis = lp.save();
    return (): void => lp.restore(basis);
  };

  const checked = (variable: number, verb: string): number => {
    if (fractional.includes(variable)) return variable;
    throw new PluginError(`branching rule "${branching.name}" ${verb} ${variable}, which is not a candidate`);
  };

  const view = {
    depth: 0,
    trialIterations: 0,
    get nodes(): number {
      return control.nodes;
    },
    get iterations(): number {
      return control.iterations;
    },
    get bound(): number {
      return tree.lowestBound();
    },
    get cutoff(): number {
      return space.cutoff();
    },
    random,
    candidates: (): readonly number[] => fractional,
    name: (variable: number): string => nameOf(stage.origin[variable]),
    value: (variable: number): number => toNumber(lp.values[variable]),
    pseudocost: (variable: number, direction: Direction): number =>
      pseudocosts.mean(sideFor(variable, direction)),
    observations: (variable: number, direction: Direction): number =>
      pseudocosts.observations(sideFor(variable, direction)),
    inferences: (variable: number, direction: Direction): number =>
      space.inferences?.(sideFor(variable, direction)) ?? 0,
    conflicts: (variable: number, direction: Direction): number =>
      space.conflicts?.(sideFor(variable, direction)) ?? 0,
    trial(variable: number, direction: Direction, iterationLimit?: number): number {
      const side = sideFor(checked(variable, "tried"), direction);
      const value = direction === "down" ? negate(lp.values[variable]) : lp.values[variable];
      const mark = space.trail.length;
      const before = control.iterations;
      returnToNode ??= checkpoint();
      space.tighten(side, ceil(value), GUESS);
      const gain = Math.max(0, space.trial(iterationLimit));
      pseudocosts.learn(side, gain / toNumber(subtract(ceil(value), value)));
      view.trialIterations += control.iterations - before;
      space.backtrack(mark);
      returnToNode();
      if (gain === Infinity) {
        tree.tighten(side ^ 1, subtract(one, ceil(value)), DEAD_END);
        returnToNode = undefined;
      }
      return Number.isNaN(gain) ? 0 : gain;
    },
  } satisfies BranchView;
  const brancher = branching.start(view);

  return {
    selector: nodeSelection.start(view),
    choose(candidates: readonly number[], depth: number): number {
      fractional = candidates;
      view.depth = depth;
      returnToNode = undefined;
      return checked(brancher.chooseVariable(), "chose");
    },
  };
}
