import { blame, PluginError } from "../errors.js";
import type { DualPricer, Pivot, PrimalPricer } from "../rule.js";
import type { CandidateSet } from "./candidates.js";
import type { Engine } from "./engine.js";
import type { Kernel } from "./kernel.js";
import { KernelView } from "./view.js";

type Pricer = Partial<PrimalPricer & DualPricer>;

/** One loop's side of the rule: starts it when first needed, keeps it informed, and checks all that it answers. */
export class Pricing<N> {
  readonly view: KernelView<N>;
  private readonly kernel: Kernel<N>;
  private readonly candidates: CandidateSet;
  private readonly primal: boolean;
  private pricer: Pricer | undefined = undefined;
  /** The basis and the phase that the pricer last heard of. */
  private basisVersion: number = -1;
  private phaseVersion: number = -1;

  constructor(
    private readonly engine: Engine<N>,
    method: "primal" | "dual",
  ) {
    this.kernel = engine.kernel;
    this.primal = method === "primal";
    this.candidates = this.kernel[method].candidates;
    this.view = new KernelView(engine, method);
  }

  /** The rule's entering variable (primal) or leaving position (dual). */
  choose(): number {
    let choice: unknown;
    try {
      const pricer = this.informedPricer();
      choice = this.primal ? pricer.chooseEntering?.() : pricer.chooseLeaving?.();
    } catch (error) {
      throw blame(this.label(), error);
    }
    if (typeof choice === "number" && this.candidates.value[choice] > 0) return choice;
    const [what, verb] = this.primal ? ["variable", "enter"] : ["position", "leave"];
    throw this.refusal(choice, `which is not a ${what} that may ${verb}`, this.view.candidates());
  }

  /** The rule's pick among the kernel's ties, or that of the smallest variable. */
  breakTie(chosen: number): number {
    const { ties } = this.kernel;
    if (ties.count === 1) return ties.items[0];
    if (this.pricer?.breakTie === undefined) return this.firstTie();
    let choice: number;
    try {
      choice = this.pricer.breakTie(this.sortedTies(), chosen);
    } catch (error) {
      throw blame(this.label(), error);
    }
    const allowed = this.sortedTies();
    if (allowed.includes(choice)) return choice;
    throw this.refusal(choice, "which is not tied in the ratio test", allowed);
  }

  beforePivot(pivot: Pivot): void {
    try {
      this.informedPricer().beforePivot?.(pivot);
    } catch (error) {
      throw blame(this.label(), error);
    }
    this.basisVersion++;
  }

  /** Bland's choice: the candidate of the smallest variable. */
  firstCandidate(): number {
    return this.firstOf(this.candidates.index, this.candidates.count, !this.primal);
  }

  firstTie(): number {
    return this.firstOf(this.kernel.ties.items, this.kernel.ties.count, this.primal);
  }

  /** A copy of the ties, by rising variable. */
  sortedTies(): Int32Array {
    const { ties, basis } = this.kernel;
    const copy = ties.items.slice(0, ties.count);
    return this.primal
      ? copy.sort((a: number, b: number): number => basis.variables[a] - basis.variables[b])
      : copy.sort();
  }

  private firstOf(items: Int32Array, count: number, arePositions: boolean): number {
    const { variables } = this.kernel.basis;
    let first = items[0];
    for (let k = 1; k < count; k++) {
      if (arePositions ? variables[items[k]] < variables[first] : items[k] < first) first = items[k];
    }
    return first;
  }

  private informedPricer(): Pricer {
    const { version } = this.kernel.basis;
    const { phaseVersion } = this.engine;
    if (this.pricer === undefined) this.pricer = this.start();
    else {
      if (this.basisVersion !== version) this.pricer.reset?.("basis");
      if (this.phaseVersion !== phaseVersion) this.pricer.reset?.("phase");
    }
    this.basisVersion = version;
    this.phaseVersion = phaseVersion;
    return this.pricer;
  }

  private start(): Pricer {
    const { rule } = this.engine.setup;
    if ((this.primal ? rule.startPrimal : rule.startDual) === undefined) {
      const largest = (): number => this.largestCandidate();
      return { chooseEntering: largest, chooseLeaving: largest };
    }
    const pricer: Pricer | undefined = this.primal
      ? rule.startPrimal?.(this.view)
      : rule.startDual?.(this.view);
    const [starter, chooser] = this.primal
      ? (["startPrimal", "chooseEntering"] as const)
      : (["startDual", "chooseLeaving"] as const);
    if (typeof pricer?.[chooser] === "function") return pricer;
    throw new PluginError(`${this.label()}: ${starter} must return an object with a ${chooser} function`);
  }

  private largestCandidate(): number {
    const { count, index, value } = this.candidates;
    let best = index[0];
    for (let k = 1; k < count; k++) if (value[index[k]] > value[best]) best = index[k];
    return best;
  }

  private label(): string {
    return `Rule "${this.engine.setup.rule.name}"`;
  }

  private refusal(choice: unknown, why: string, allowed: Int32Array): PluginError {
    const shown = typeof choice === "string" ? JSON.stringify(choice) : String(choice);
    const list = allowed.subarray(0, 10).join(", ") + (allowed.length > 10 ? ", …" : "");
    const iteration = this.view.iteration + 1;
    return new PluginError(
      `${this.label()} chose ${shown} in iteration ${iteration}, ${why}. It could choose ${list}`,
    );
  }
}
