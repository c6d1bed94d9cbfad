import type { Numbers } from "@pivotkit/model";
import { AT_LOWER, AT_UPPER, AT_ZERO } from "../basis.js";
import type { Engine } from "../engine.js";
import { blame, PluginError } from "../errors.js";
import { BasisHistory } from "../guard/history.js";
import type { Chooser, Outcome } from "../methods/stage.js";
import { approximate, copyOf } from "../numbers.js";
import type { MethodRun, PivotMethod, Proposal } from "../pivot-method.js";
import { shown } from "../plugins/refusal.js";
import { otherBound } from "../state/heading.js";
import { currentValue, isNegligible, rangeOf, readValues } from "../state/read.js";
import { isDualFeasible, isPrimalFeasible, listGains, listViolations, refresh } from "../state/refresh.js";
import { type Restore, saveFields, savePlugin, together } from "../state/save.js";
import { type Exchange, flipAlong, loadExchange, makeExchange, valueAtStatus } from "../state/updates.js";
import type { Iteration } from "../tableau.js";
import type { Move } from "../walk-types.js";
import { createMethodContext } from "./method-context.js";
import { refuseOtherMove } from "./moves.js";
import type { Phase, Sequel } from "./phase.js";

/**
 * A method with a memory of its own may pass a basis twice and still end. One that passes the same basis this often,
 * while the landmark of its history stands still, is cycling.
 */
const MOST_RETURNS = 20;

type Proposed<N, Kind> = Extract<Proposal<N>, { kind: Kind }>;

/**
 * Runs a plug-in method in place of both phases. In doubles, rounding can leave it with a pivot or a verdict that does
 * not hold. It is then asked again with a new factorisation, and if that does not help the simplex method finishes.
 */
export class PluginMethod<N> implements Phase {
  private readonly label: string;
  private readonly method: MethodRun<N>;
  private readonly history: BasisHistory<N>;
  private proposal: Proposal<N> = { kind: "hand-over" };
  private returns: number = 0;
  private handsOver: boolean = false;

  constructor(
    private readonly engine: Engine<N>,
    private readonly plugin: PivotMethod,
  ) {
    this.label = `Method "${plugin.name}"`;
    this.history = new BasisHistory(engine.state);
    engine.progress.beginPhase(2);
    engine.setOwnProblemAside();
    refresh(engine.state);
    this.method = blame(this.label, () => plugin.start(createMethodContext(engine, this.label)));
    if (typeof this.method?.next !== "function")
      this.refuse("must return from start an object with a next function");
  }

  prepare(): Outcome | undefined {
    const { state, progress } = this.engine;
    refresh(state).inverse.unload();
    const proposal = blame(this.label, () => this.method.next());
    this.proposal = proposal;
    listGains(state);
    listViolations(state);
    switch (proposal?.kind) {
      case "pivot":
        progress.method = proposal.method ?? "primal";
        return undefined;
      case "flip":
        progress.method = "primal";
        return undefined;
      case "optimal":
      case "infeasible":
      case "unbounded":
        return state.inverse.distrust() ? this.prepare() : proposal.kind;
      case "hand-over":
        return this.handOver();
      default:
        return this.refuse(
          `proposed ${shown((proposal as { kind?: unknown })?.kind ?? proposal)}, which is no kind of step`,
        );
    }
  }

  step(move: Move | undefined): Outcome | undefined {
    const { proposal } = this;
    return proposal.kind === "flip"
      ? this.flip(proposal, move)
      : this.pivot(proposal as Proposed<N, "pivot">, move);
  }

  end(outcome: Outcome): Sequel {
    const { engine } = this;
    engine.takeOwnProblemBack();
    if (!this.handsOver && this.holds(outcome)) {
      // Only a verdict that needs a feasible point says that there is one.
      engine.progress.method = outcome === "optimal" || outcome === "unbounded" ? "primal" : "dual";
      engine.afterPhase();
      return outcome;
    }
    if (engine.state.arithmetic.exact && !this.handsOver)
      this.refuse(`ended "${outcome}", and its proof does not hold`);
    return isPrimalFeasible(engine.state) ? "primal" : "dual";
  }

  chooser(): Chooser {
    return "method";
  }

  save(): Restore | undefined {
    return together(saveFields(this), this.history.save(), savePlugin(this.label, this.method));
  }

  private refuse(misuse: string): never {
    throw new PluginError(`${this.label} ${misuse}`);
  }

  private handOver(): Outcome {
    this.handsOver = true;
    return "numerical-failure";
  }

  private pivot(proposal: Proposed<N, "pivot">, move: Move | undefined): Outcome | undefined {
    const { state } = this.engine;
    const { entering, position, leavingStatus } = proposal;
    const leaving = state.heading.variables[position];
    if (state.heading.position[entering] !== -1 || leaving === undefined) {
      this.refuse(`cannot bring variable ${shown(entering)} into position ${shown(position)}`);
    }
    if (![AT_LOWER, AT_UPPER, AT_ZERO].includes(leavingStatus)) {
      this.refuse(
        `gave the leaving status ${shown(leavingStatus)}, which is not AT_LOWER, AT_UPPER or AT_ZERO`,
      );
    }
    refuseOtherMove(move, this.label, entering, leaving);
    const exchange = loadExchange(state, entering, position, leavingStatus);
    if (exchange === undefined) {
      if (state.arithmetic.exact) this.refuse("pivoted on a zero");
      return state.inverse.distrust() ? undefined : this.handOver();
    }
    const { element } = exchange;
    blame(this.label, (): void => this.method.beforePivot?.({ entering, leaving, position, element }));
    refresh(state);
    const iteration = this.announce(exchange, this.isDegenerate(exchange));
    makeExchange(state, exchange);
    return this.engine.afterIteration(iteration) ?? this.watchForCycles();
  }

  private flip({ variable }: Proposed<N, "flip">, move: Move | undefined): Outcome | undefined {
    const { state } = this.engine;
    const canFlip =
      state.heading.position[variable] === -1 && state.arithmetic.isFinite(rangeOf(state, variable));
    if (!canFlip)
      this.refuse(`cannot flip variable ${shown(variable)}, which is not nonbasic with two bounds`);
    refuseOtherMove(move, this.label, variable, variable);
    const column = state.inverse.loadColumn(variable);
    const leavingStatus = otherBound(state.heading, variable);
    const iteration = this.announce(
      { entering: variable, leaving: variable, position: -1, leavingStatus },
      false,
    );
    flipAlong(state, variable, column);
    return this.engine.afterIteration(iteration) ?? this.watchForCycles();
  }

  private isDegenerate({ entering, leaving, leavingStatus }: Exchange<N>): boolean {
    const { state, progress } = this.engine;
    const { arithmetic, point, tolerances } = state;
    if (progress.method === "dual") {
      return Math.abs(approximate(arithmetic, point.reducedCosts[entering])) <= tolerances.optimality;
    }
    const bound = valueAtStatus(state, leaving, leavingStatus);
    return isNegligible(state, arithmetic.subtract(currentValue(state, leaving), bound));
  }

  private announce(
    { entering, leaving, position, leavingStatus }: Omit<Exchange<N>, "element" | "column" | "row">,
    degenerate: boolean,
  ): Iteration {
    const { progress } = this.engine;
    const iteration: Iteration = {
      number: progress.tally.iterations + 1,
      phase: 2,
      method: progress.method,
      entering,
      leaving,
      position,
      leavingStatus,
      degenerate,
      chosenBy: "rule",
      chooser: "method",
      methodName: this.plugin.name,
    };
    this.history.follow(iteration);
    this.engine.beforeIteration(iteration);
    return iteration;
  }

  private watchForCycles(): Outcome | undefined {
    const { history, engine } = this;
    if (history.repeatsDespiteProgress()) this.returns++;
    if (history.isAtNewLandmark()) this.returns = 0;
    if (this.returns < MOST_RETURNS) return undefined;
    const cure = engine.settings.antiCycling;
    engine.report({ kind: "repeated", cure });
    return cure === "none" ? "cycled" : this.handOver();
  }

  /** Whether the method's verdict holds for the problem's own costs and bounds. A stop claims nothing. */
  private holds(outcome: Outcome): boolean {
    const { state } = this.engine;
    const { system, arithmetic, form, heading, tolerances } = state;
    const { proposal } = this;
    if (proposal.kind !== outcome) return true;
    if (proposal.kind === "optimal") return isPrimalFeasible(state) && isDualFeasible(state);
    const problem = this.engine.ownProblem();
    if (proposal.kind === "infeasible") {
      return system.provesInfeasible(problem, this.keepProof(proposal.farkas, "farkas", form.matrix.rows));
    }
    const ray = this.keepProof((proposal as Proposed<N, "unbounded">).ray, "ray", form.matrix.firstLogical);
    if (!isPrimalFeasible(state)) return false;
    if (system.cleanRay) return system.cleanRay(problem, ray);
    const values = readValues(state, arithmetic.array(ray.length));
    const { iterations, counts } = this.engine.progress.tally;
    return system.check(
      problem,
      { status: "unbounded", iterations, counts, basis: heading.status, values, ray },
      tolerances,
    );
  }

  private keepProof(vector: Numbers<N>, name: string, length: number): Numbers<N> {
    if (vector?.length !== length) this.refuse(`must give a ${name} of ${length} numbers`);
    const proof = copyOf<N>(this.engine.state.arithmetic, vector);
    this.engine.progress.proof = proof;
    return proof;
  }
}
