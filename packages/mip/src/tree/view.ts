import { PluginError } from "@pivotkit/core";
import type { Control } from "../control.js";
import { reliability } from "./branching.js";
import type { History } from "./history.js";
import type { Brancher, BranchView, Direction, NodeSelector } from "./plug-ins.js";
import { bestBound } from "./selection.js";

/** What a search must tell its plug-ins. */
export interface Host {
  readonly history: History;
  bound(): number;
  cutoff(): number;
  /** The user's column. */
  origin(column: number): number;
  value(column: number): number;
  /** The rise of the objective when the side is rounded up. */
  trial(side: number, iterationLimit: number): number;
}

function sideFor(variable: number, direction: Direction): number {
  return 2 * variable + (direction === "down" ? 1 : 0);
}

/** Starts a search's plug-ins, shows them the search, and checks what they answer. */
export class PlugIns<N> implements BranchView {
  depth: number = 0;
  trialIterations: number = 0;
  readonly selector: NodeSelector;
  private fractional: readonly number[] = [];
  private readonly brancher: Brancher;
  private readonly ruleName: string;

  /** `own` leaves the user's plug-ins out, for a search that a heuristic starts. */
  constructor(
    private readonly host: Host,
    private readonly control: Control<N>,
    own: boolean = false,
  ) {
    const { branching = reliability, nodeSelection = bestBound } = own ? {} : control.options;
    this.ruleName = branching.name;
    this.brancher = branching.start(this);
    this.selector = nodeSelection.start(this);
  }

  get nodes(): number {
    return this.control.nodes;
  }

  get iterations(): number {
    return this.control.iterations;
  }

  get bound(): number {
    return this.host.bound();
  }

  get cutoff(): number {
    return this.host.cutoff();
  }

  random(): number {
    return this.control.random();
  }

  candidates(): readonly number[] {
    return this.fractional;
  }

  name(variable: number): string {
    return (this.control.options.nameOf ?? String)(this.host.origin(variable));
  }

  value(variable: number): number {
    return this.host.value(variable);
  }

  pseudocost(variable: number, direction: Direction): number {
    return this.host.history.gains.mean(sideFor(variable, direction));
  }

  observations(variable: number, direction: Direction): number {
    return this.host.history.gains.count[sideFor(variable, direction)];
  }

  inferences(variable: number, direction: Direction): number {
    return this.host.history.inferences.mean(sideFor(variable, direction));
  }

  trial(variable: number, direction: Direction, iterationLimit: number = Infinity): number {
    const before = this.iterations;
    const gain = this.host.trial(sideFor(this.candidate(variable, "tried"), direction), iterationLimit);
    this.trialIterations += this.iterations - before;
    return gain;
  }

  choose(fractional: readonly number[], depth: number): number {
    this.fractional = fractional;
    this.depth = depth;
    return this.candidate(this.brancher.chooseVariable(), "chose");
  }

  private candidate(variable: number, verb: string): number {
    if (this.fractional.includes(variable)) return variable;
    throw new PluginError(`branching rule "${this.ruleName}" ${verb} ${variable}, which is not a candidate`);
  }
}
