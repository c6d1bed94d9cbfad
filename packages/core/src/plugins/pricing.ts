import { blame, PluginError } from "../errors.js";
import type { Progress } from "../progress.js";
import type { RandomStream } from "../random.js";
import type { DualPricer, Pivot, PrimalPricer, Rule } from "../rule.js";
import type { Candidates } from "../state/candidates.js";
import type { Heading } from "../state/heading.js";
import { type Restore, saveFields, savePlugin, together } from "../state/save.js";
import type { State } from "../state/state.js";
import { listed, shown } from "./refusal.js";
import { createView, type View } from "./view.js";

type Pricer = Partial<PrimalPricer & DualPricer>;

/** How a rule names its two sides. */
const SIDES = {
  primal: { start: "startPrimal", choose: "chooseEntering", candidate: "a variable that may enter" },
  dual: { start: "startDual", choose: "chooseLeaving", candidate: "a position that may leave" },
} as const;

function largestOf({ count, index, value }: Candidates): number {
  let best = index[0];
  for (let k = 1; k < count; k++) if (value[index[k]] > value[best]) best = index[k];
  return best;
}

/** One method's side of the rule: starts it when first needed, keeps it informed, and checks all that it answers. */
export class Pricing<N> {
  readonly candidates: Candidates;
  /** Without its side, the rule is replaced by the largest gain or violation. */
  readonly hasSide: boolean;
  private readonly side: (typeof SIDES)["primal" | "dual"];
  private readonly label: string;
  private readonly heading: Heading;
  private readonly view: View;
  private pricer: Pricer | undefined = undefined;
  /** The basis and the phase that the pricer last heard of. */
  private basisVersion: number = 0;
  private phaseVersion: number = 0;

  constructor(
    private readonly rule: Rule,
    method: "primal" | "dual",
    state: State<N>,
    private readonly progress: Progress<N>,
    random: RandomStream,
  ) {
    this.side = SIDES[method];
    this.candidates = method === "primal" ? state.candidates.gains : state.candidates.violations;
    this.hasSide = rule[this.side.start] !== undefined;
    this.label = `Rule "${rule.name}"`;
    this.heading = state.heading;
    this.view = createView(state, method, random);
  }

  currentView(): View {
    this.view.phase = this.progress.phase;
    this.view.iteration = this.progress.iteration;
    return this.view;
  }

  isCandidate(choice: unknown): choice is number {
    return typeof choice === "number" && this.candidates.value[choice] > 0;
  }

  /** The rule's entering variable (primal) or leaving position (dual). */
  choose(): number {
    const choice = blame(this.label, (): unknown => this.informedPricer()[this.side.choose]?.());
    return this.isCandidate(choice)
      ? choice
      : this.refuse(choice, this.side.candidate, this.view.candidates());
  }

  /** The rule's pick among ties that come by rising variable, or undefined if it leaves ties to the core. */
  breakTie(ties: readonly number[], chosen: number): number | undefined {
    const pricer = blame(this.label, (): Pricer => this.informedPricer());
    if (!pricer.breakTie) return undefined;
    const choice = blame(this.label, (): unknown =>
      pricer.breakTie?.(new Int32Array(ties), chosen),
    ) as number;
    return ties.includes(choice) ? choice : this.refuse(choice, "tied in the ratio test", ties);
  }

  beforePivot({ entering, leaving, position, element }: Pivot): void {
    blame(this.label, (): void =>
      this.informedPricer().beforePivot?.({ entering, leaving, position, element }),
    );
    this.basisVersion++;
  }

  beforeFlip(variable: number): void {
    blame(this.label, (): void => this.informedPricer().beforeFlip?.(variable));
  }

  save(): Restore | undefined {
    return together(saveFields(this), savePlugin(this.label, this.hasSide ? this.pricer : undefined));
  }

  private informedPricer(): Pricer {
    this.currentView();
    if (this.pricer === undefined) this.pricer = this.startPricer();
    else {
      if (this.basisVersion !== this.heading.version) this.pricer.reset?.("basis");
      if (this.phaseVersion !== this.progress.phaseVersion) this.pricer.reset?.("phase");
    }
    this.basisVersion = this.heading.version;
    this.phaseVersion = this.progress.phaseVersion;
    return this.pricer;
  }

  private startPricer(): Pricer {
    const { start, choose } = this.side;
    if (!this.hasSide) return { [choose]: (): number => largestOf(this.candidates) };
    const pricer: Pricer | undefined = this.rule[start]?.(this.view);
    if (typeof pricer?.[choose] === "function") return pricer;
    throw new PluginError(`${this.label}: ${start} must return an object with a ${choose} function`);
  }

  private refuse(choice: unknown, wanted: string, allowed: Int32Array | readonly number[]): never {
    const where = `in iteration ${this.progress.iteration + 1}`;
    throw new PluginError(
      `${this.label} chose ${shown(choice)} ${where}, which is not ${wanted}. It could choose ${listed(allowed)}`,
    );
  }
}
