// An iteration has two choices: the first among the candidates, and the second among the ties of the ratio test.
// Each is made by a walk's caller if there is one, else by the guard's cure if one is in force, else by the rule.
import { InputError } from "@pivotkit/model";
import type { Engine, Plugins } from "../engine.js";
import type { Guard } from "../guard/guard.js";
import { isBuiltIn } from "../plugins/ratio-testing.js";
import { listed } from "../plugins/refusal.js";
import type { Breakpoints, RatioAnswer } from "../ratio-test.js";
import { otherBound } from "../state/heading.js";
import type { Exchange } from "../state/updates.js";
import type { Iteration } from "../tableau.js";
import type { Chooser } from "./stage.js";

/** Makes the choices of one method's iterations, and keeps a note of who made them. */
export class Choices<N> {
  private readonly plugins: Plugins<N>;
  private first: number = 0;
  private firstBy: Chooser = "rule";
  private ratioTest: string = "";
  private ties: readonly number[] | undefined = undefined;
  private tieBrokenBy: Iteration["tieBrokenBy"] = undefined;

  constructor(
    private readonly engine: Engine<N>,
    private readonly method: "primal" | "dual",
    private readonly guard: Guard<N>,
  ) {
    this.plugins = engine.pluginsOf(method);
  }

  chooser(): Chooser {
    if (this.guard.cure === "bland") return "bland";
    const standsIn = typeof this.engine.settings.method === "object" || !this.plugins.pricing.hasSide;
    return standsIn ? "core" : "rule";
  }

  /** The entering variable (primal) or the leaving position (dual). */
  chooseFirst(byCaller: number | undefined): number {
    const { pricing } = this.plugins;
    if (byCaller !== undefined) {
      this.firstBy = "caller";
      this.first = byCaller;
      return byCaller;
    }
    // A rule is asked once per iteration, however often the ratio test is made.
    if (this.guard.isPassingOver && pricing.isCandidate(this.first)) return this.first;
    this.firstBy = this.chooser();
    this.first = this.firstBy === "bland" ? pricing.currentView().candidates()[0] : pricing.choose();
    return this.first;
  }

  askRatioTest(breakpoints: Breakpoints): RatioAnswer {
    const { state } = this.engine;
    const test = this.guard.ratioTest();
    this.ratioTest = test.name;
    // A test that reads the nearest doubles may overstep by a hair, which the next `prepare` must find and shift away.
    if (state.arithmetic.exact && !isBuiltIn(test)) state.candidates.tracking = undefined;
    return this.plugins.ratioTesting.ask(test, breakpoints, this.plugins.pricing.currentView());
  }

  /** The leaving position (primal) or the entering variable (dual). The caller names a variable in either case. */
  chooseSecond(ties: readonly number[], byCaller: number | undefined): number {
    this.ties = undefined;
    this.tieBrokenBy = undefined;
    if (ties.length === 1 && byCaller === undefined) return ties[0];
    const sorted = [...ties].sort((a: number, b: number): number => this.variableOf(a) - this.variableOf(b));
    const variables = sorted.map((tie: number): number => this.variableOf(tie));
    if (byCaller !== undefined && !variables.includes(byCaller)) {
      const verb = this.method === "primal" ? "leave" : "enter";
      throw new InputError(
        `Variable ${byCaller} cannot ${verb}: the ratio test allows ${listed(variables)}.`,
      );
    }
    if (ties.length === 1) return ties[0];
    this.ties = variables;
    if (byCaller === undefined) return this.breakTie(sorted);
    this.tieBrokenBy = "caller";
    return sorted[variables.indexOf(byCaller)];
  }

  /** Tells the rule and the observer of the pivot that has been chosen. */
  announcePivot(pivot: Exchange<N>, degenerate: boolean, flips?: readonly number[]): Iteration {
    this.plugins.pricing.beforePivot(pivot);
    return this.announce(pivot, degenerate, flips?.length ? flips : undefined);
  }

  announceFlip(variable: number): Iteration {
    this.ties = undefined;
    this.tieBrokenBy = undefined;
    this.ratioTest = this.guard.ratioTest().name;
    this.plugins.pricing.beforeFlip(variable);
    const leavingStatus = otherBound(this.engine.state.heading, variable);
    return this.announce(
      { entering: variable, leaving: variable, position: -1, leavingStatus },
      false,
      undefined,
    );
  }

  private announce(
    { entering, leaving, position, leavingStatus }: Omit<Exchange<N>, "element" | "column" | "row">,
    degenerate: boolean,
    flips: readonly number[] | undefined,
  ): Iteration {
    const { progress } = this.engine;
    const iteration: Iteration = {
      number: progress.tally.iterations + 1,
      phase: progress.phase,
      method: this.method,
      entering,
      leaving,
      position,
      leavingStatus,
      degenerate,
      chosenBy: this.guard.chosenBy(),
      chooser: this.firstBy,
      ties: this.ties,
      tieBrokenBy: this.tieBrokenBy,
      ratioTest: this.ratioTest,
      flips,
    };
    this.guard.beforeIteration(iteration);
    this.engine.beforeIteration(iteration);
    return iteration;
  }

  private variableOf(tie: number): number {
    return this.method === "primal" ? this.engine.state.heading.variables[tie] : tie;
  }

  private breakTie(sorted: number[]): number {
    const { cure } = this.guard;
    if (typeof cure === "object") {
      this.tieBrokenBy = "lexicographic";
      return cure.breakTie(new Int32Array(sorted), this.first);
    }
    const byRule = cure === "bland" ? undefined : this.plugins.pricing.breakTie(sorted, this.first);
    this.tieBrokenBy = byRule === undefined ? "smallest-index" : "rule";
    return byRule ?? sorted[0];
  }
}
