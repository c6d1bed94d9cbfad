import type { State } from "../state.js";
import type { Row } from "../types.js";
import { type DiveRule, dive, diveRules } from "./diving.js";
import { searchNeighbourhood } from "./neighbourhood.js";
import { countLocks, roundAndPropagate, roundFreely } from "./rounding.js";
import { objectiveRow, walk } from "./walk.js";

/** In the tree, heuristics may take this share of the iterations, and more while they find points. */
const SHARE = 0.08;
/** What it costs to set up a neighbourhood search, counted as iterations. */
const SET_UP_COST = 500;

/** Decides which heuristic runs when. Each leaves the domain and the relaxation as it found them. */
export class Heuristics {
  private readonly locks: Int32Array;
  private readonly rules: DiveRule[];
  private readonly enabled: boolean;
  private readonly firstIteration: number;
  private spent: number = 0;
  /** The root's objective, once a walk has started there. */
  private root: { readonly row: Row; readonly objective: number } | undefined;
  private failedWalks: number = 0;
  private walked: number = 0;
  private calls: number = 0;
  private successes: number = 0;

  constructor(private readonly state: State) {
    this.locks = countLocks(state);
    this.rules = diveRules(state, this.locks);
    this.enabled = state.control.options.heuristics !== false;
    this.firstIteration = state.control.iterations;
  }

  /** The cheap ones, for the root's first point. */
  beforeCuts(): void {
    const point = this.state.lp.values.slice();
    for (const threshold of [0.5, 0]) this.attempt(() => roundAndPropagate(this.state, point, threshold));
  }

  afterCuts(): void {
    const { state } = this;
    const iterations =
      (1000 + (state.control.iterations - this.firstIteration) / 2) / (1 + state.stage.restarts);
    this.attempt(() => dive(state, this.rules[1], this.locks, iterations));
    if (state.context.level > 0) return;
    this.attempt(() => searchNeighbourhood(state, undefined, 3 * iterations));
    state.context.pointsAreRare ||= state.cutoff === Infinity;
    let walking = state.context.pointsAreRare;
    for (let round = 0; walking && round < 5; round++)
      walking = this.attempt(() => this.walk(2 * iterations));
    if (state.cutoff === Infinity) this.attempt(() => dive(state, this.rules[2], this.locks, iterations));
    for (let round = 0; round < 3 && state.cutoff < Infinity; round++) {
      if (!this.attempt(() => searchNeighbourhood(state, this.best(), 3 * iterations))) break;
    }
    this.spent = this.walked = 0;
  }

  /** True if the relaxation must be solved again. */
  atNode(fractional: readonly number[], startsDive: boolean): boolean {
    const { state } = this;
    if (!this.enabled) return false;
    roundFreely(state, fractional, this.locks);
    const total = state.control.iterations - this.firstIteration;
    const share = SHARE * (state.cutoff === Infinity ? 3 : 1 + (4 * this.successes) / (this.calls + 1));
    if (state.context.level > 0) return false;
    if (this.root && this.walked < total / (2 + this.failedWalks)) {
      this.attempt(() => this.walk(1000 + total / 20));
      return true;
    }
    if (!startsDive || this.spent > share * total) return false;
    const turn = this.calls++;
    const iterations = 1000 + total / 20;
    const succeeded = this.attempt((): void => {
      if (turn % 3 < 2) dive(state, this.rules[turn % this.rules.length], this.locks, iterations);
      else {
        this.spent += SET_UP_COST;
        searchNeighbourhood(state, turn % 9 === 8 ? undefined : this.best(), 2 * iterations);
      }
    });
    if (succeeded) this.successes++;
    return true;
  }

  /** A simplex iteration takes about as long as a walk takes to visit the matrix once. */
  private walk(iterations: number): void {
    const { state } = this;
    const { start, columns } = state.stage.problem.matrix;
    const { cutoff } = state;
    this.root ??= { row: objectiveRow(state), objective: state.lp.objective };
    const { row, objective } = this.root;
    this.walked += iterations;
    walk(
      state,
      { ...row, upper: row.upper + (cutoff - objective) * (0.5 + 0.5 * state.control.random()) },
      iterations * Math.min(start[columns], 2e4),
    );
    this.failedWalks = state.cutoff < cutoff ? 0 : this.failedWalks + 1;
  }

  private best(): Float64Array | undefined {
    return this.state.context.incumbents.points[0]?.values;
  }

  /** True if the heuristic found a better point. */
  private attempt(heuristic: () => void): boolean {
    const { state } = this;
    const { domain, lp, control, cutoff } = state;
    if (!this.enabled || state.solve() !== "optimal" || state.closesGap(lp.objective)) return false;
    const [mark, basis, before] = [domain.trail.length, lp.snapshot(), control.iterations];
    heuristic();
    domain.backtrack(mark);
    lp.restore(basis);
    this.spent += 20 + control.iterations - before;
    return state.cutoff < cutoff;
  }
}
