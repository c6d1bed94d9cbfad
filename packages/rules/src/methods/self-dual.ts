// The parametric self-dual method (Dantzig, 1963). It adds μ times a random positive vector to the costs and to the
// right-hand sides, so that the first basis is optimal for large μ, and lowers μ to 0. Where a reduced cost is first
// to change sign it makes a primal pivot, and where a basic variable is first to pass a bound, a dual one. The ratio
// tests are made at that μ, so the new basis is optimal there too. Randomness makes ties, and so cycles, very rare.
import {
  AT_ZERO,
  type MethodContext,
  type MethodRun,
  type Pivot,
  type PivotMethod,
  type Proposal,
} from "@pivotkit/core";
import { type Arithmetic, absolute, indices, type Numbers, signed } from "@pivotkit/model";
import {
  BoundPerturbation,
  CostPerturbation,
  copyOfRates,
  firstBreach,
  type Slackening,
} from "../perturbations.js";
import {
  type Blocker,
  blockersOf,
  type Helper,
  helpersOf,
  isBoxed,
  pivot,
  seekFeasiblePoint,
  verdict,
} from "./edges.js";

interface Saved<N> {
  readonly perturbation: { readonly reducedCosts: readonly N[]; readonly rates: Slackening<N> } | undefined;
  readonly leavesAt: "lower" | "upper";
  readonly ray: Numbers<N> | undefined;
}

/** The item with the least room over the size of its entry. Of equal ratios, the largest entry is the safest pivot. */
function leastRatio<N, Item extends { readonly entry: N }>(
  arithmetic: Arithmetic<N>,
  items: readonly Item[],
  roomOf: (item: Item) => N,
): { item: Item; ratio: N } | undefined {
  const { compare, divide, sign, zero } = arithmetic;
  let least: { item: Item; ratio: N; size: N } | undefined;
  for (const item of items) {
    const room = roomOf(item);
    const size = absolute(arithmetic, item.entry);
    const ratio = sign(room) > 0 ? divide(room, size) : zero;
    if (least === undefined || (compare(ratio, least.ratio) || compare(least.size, size)) < 0)
      least = { item, ratio, size };
  }
  return least;
}

class SelfDual<N> implements MethodRun<N> {
  private readonly arithmetic: Arithmetic<N>;
  private readonly costs: CostPerturbation<N>;
  private readonly bounds: BoundPerturbation<N>;
  private isPerturbed: boolean = false;
  /** The bound at which the variable of the latest proposal leaves. */
  private leavesAt: "lower" | "upper" = "lower";
  private ray: Numbers<N> | undefined = undefined;

  constructor(private readonly context: MethodContext<N>) {
    this.arithmetic = context.arithmetic;
    this.costs = new CostPerturbation(context.arithmetic, context);
    this.bounds = new BoundPerturbation(context.arithmetic, context);
  }

  next(): Proposal<N> {
    const { arithmetic, context } = this;
    const faulty = indices(context.variableCount).filter(
      (variable: number): boolean => this.faultOf(variable) !== 0,
    );
    if (faulty.length === 0) return verdict(this.ray);
    if (!this.isPerturbed) {
      const entry = this.enterFreeVariable();
      if (entry !== undefined) return entry;
      this.perturb();
    }
    const thresholdOf = (variable: number): N => this.thresholdOf(variable);
    const { candidate, threshold } = firstBreach(arithmetic, faulty, thresholdOf, (): void => this.perturb());
    const fault = this.faultOf(candidate);
    const position = context.position(candidate);
    return position >= 0
      ? this.dualStep(position, fault, threshold)
      : this.primalStep(candidate, fault, threshold);
  }

  beforePivot({ entering, leaving, position }: Pivot): void {
    if (!this.isPerturbed) return;
    this.costs.beforePivot(entering, leaving, this.context.row(position));
    this.bounds.beforePivot(position, this.leavesAt, this.context.column(entering));
  }

  save(): Saved<N> {
    const { costs, bounds, isPerturbed, leavesAt, ray } = this;
    const perturbation = { reducedCosts: [...costs.reducedCosts], rates: copyOfRates(bounds.rates) };
    return { perturbation: isPerturbed ? perturbation : undefined, leavesAt, ray };
  }

  restore({ perturbation, leavesAt, ray }: Saved<N>): void {
    this.isPerturbed = perturbation !== undefined;
    this.leavesAt = leavesAt;
    this.ray = ray;
    if (perturbation === undefined) return;
    this.costs.reducedCosts = [...perturbation.reducedCosts];
    this.bounds.rates = copyOfRates(perturbation.rates);
  }

  /** At μ = 0: the side on which a basic variable is out of bounds, or the way in which a nonbasic one improves. */
  private faultOf(variable: number): number {
    const { context } = this;
    return context.position(variable) >= 0 ? context.violation(variable) : context.improvement(variable);
  }

  /**
   * No cost holds a free variable at zero, so those enter first, and never leave. One that nothing blocks in either
   * direction has no entry in any later pivot's row, so its reduced cost stays as it is.
   */
  private enterFreeVariable(): Proposal<N> | undefined {
    const { arithmetic, context } = this;
    for (let variable = 0; variable < context.variableCount; variable++) {
      if (context.status(variable) !== AT_ZERO) continue;
      const blockers = [...blockersOf(context, variable, 1), ...blockersOf(context, variable, -1)];
      const largest = leastRatio(arithmetic, blockers, (): N => arithmetic.one)?.item;
      if (largest !== undefined) return pivot(variable, largest.position, largest.bound, "primal");
    }
    return undefined;
  }

  private perturb(): void {
    this.costs.draw();
    this.bounds.draw();
    this.isPerturbed = true;
  }

  /** How far a basic variable is inside this bound at μ = 0. */
  private roomAt(variable: number, bound: "lower" | "upper"): N {
    const { arithmetic, context } = this;
    const rise = arithmetic.subtract(context.value(variable), context[bound](variable));
    return signed(arithmetic, bound === "lower" ? 1 : -1, rise);
  }

  private thresholdOf(variable: number): N {
    const { arithmetic, context } = this;
    const position = context.position(variable);
    if (position < 0) return this.costs.threshold(variable, context.reducedCost(variable));
    const bound = context.violation(variable) < 0 ? "lower" : "upper";
    return this.bounds.threshold(position, bound, arithmetic.negate(this.roomAt(variable, bound)));
  }

  /** base + μ × rate, up to a positive factor: at an infinite μ that is the rate. */
  private at(mu: N, base: N, rate: N): N {
    const { add, isFinite: finite, multiply } = this.arithmetic;
    return finite(mu) ? add(base, multiply(mu, rate)) : rate;
  }

  private primalStep(entering: number, direction: number, mu: N): Proposal<N> {
    const { arithmetic, context } = this;
    const block = leastRatio(
      arithmetic,
      blockersOf(context, entering, direction),
      ({ variable, position, bound }: Blocker<N>): N =>
        this.at(mu, this.roomAt(variable, bound), this.bounds.rates[bound][position]),
    );
    if (isBoxed(context, entering)) {
      const range = this.at(
        mu,
        arithmetic.subtract(context.upper(entering), context.lower(entering)),
        arithmetic.zero,
      );
      if (block === undefined || arithmetic.compare(range, block.ratio) <= 0)
        return { kind: "flip", variable: entering };
    }
    if (block === undefined) {
      this.ray = seekFeasiblePoint(context, entering, direction);
      this.perturb();
      return this.next();
    }
    this.leavesAt = block.item.bound;
    return pivot(entering, block.item.position, this.leavesAt, "primal");
  }

  private dualStep(position: number, side: number, mu: N): Proposal<N> {
    const { arithmetic, context } = this;
    const block = leastRatio(
      arithmetic,
      helpersOf(context, position, side),
      ({ variable, direction }: Helper<N>): N =>
        signed(
          arithmetic,
          direction,
          this.at(mu, context.reducedCost(variable), this.costs.reducedCosts[variable]),
        ),
    );
    if (block === undefined) return { kind: "infeasible", farkas: context.farkas(position, side) };
    this.leavesAt = side < 0 ? "lower" : "upper";
    return pivot(block.item.variable, position, this.leavesAt, "dual");
  }
}

/** Mixes primal and dual pivots along a path of optimal bases, from any basis and with no Phase I. */
export const selfDual: PivotMethod = {
  name: "self-dual",
  start: <N>(context: MethodContext<N>): MethodRun<N> => new SelfDual(context),
};
