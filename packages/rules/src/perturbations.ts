// A parametric method adds μ times a perturbation to the problem, so that the current basis is optimal for large μ,
// and then lowers μ to 0. The core knows only the problem at μ = 0. These two classes keep the part that goes with μ,
// and update it from each pivot's row or column. A *threshold* is the μ below which a variable spoils the basis.
//
// In doubles their numbers drift. That can bend the path, but no verdict rests on them.
import { AT_LOWER, AT_UPPER, type ReadonlyVector } from "@pivotkit/core";
import { type Arithmetic, sequence, signed } from "@pivotkit/model";
import { randomWeight } from "./own-numbers.js";

/** What a rule's view and a method's context have in common. */
export interface Source {
  readonly rowCount: number;
  readonly variableCount: number;
  status(variable: number): number;
  random(): number;
}

/** Costs c + μw, as the reduced costs of w. */
export class CostPerturbation<N> {
  /** By variable, and 0 for the basic ones. */
  reducedCosts: N[] = [];

  constructor(
    private readonly arithmetic: Arithmetic<N>,
    private readonly source: Source,
  ) {}

  /** Takes a random w that presses each nonbasic variable against its bound. */
  draw(): void {
    const { arithmetic, source } = this;
    this.reducedCosts = sequence(source.variableCount, (variable: number): N => {
      const status = source.status(variable);
      if (status !== AT_LOWER && status !== AT_UPPER) return arithmetic.zero;
      return signed(arithmetic, status === AT_LOWER ? 1 : -1, randomWeight(arithmetic, source.random()));
    });
  }

  /** For a variable that improves at μ = 0. It is negative if the variable improves at every μ ≥ 0. */
  threshold(variable: number, reducedCost: N): N {
    const { divide, infinity, negate, sign } = this.arithmetic;
    const rate = this.reducedCosts[variable];
    return sign(rate) === 0 ? infinity : negate(divide(reducedCost, rate));
  }

  beforePivot(entering: number, leaving: number, { count, index, value }: ReadonlyVector<N>): void {
    const { divide, multiply, negate, subtract, zero } = this.arithmetic;
    const { reducedCosts } = this;
    const step = divide(reducedCosts[entering], value[entering]);
    for (let k = 0; k < count; k++) {
      const variable = index[k];
      reducedCosts[variable] = subtract(reducedCosts[variable], multiply(step, value[variable]));
    }
    reducedCosts[entering] = zero;
    reducedCosts[leaving] = negate(step);
  }
}

/** By position: how much further a basic variable is from each of its bounds for each unit of μ. */
export interface Slackening<N> {
  readonly lower: N[];
  readonly upper: N[];
}

/**
 * Bounds that give way by μ times a positive vector: for the slack of a row aᵀx ≤ b, that raises b. Once a variable
 * has left the basis, both of its bounds move with the one that it left at, so a bound flip changes nothing here.
 */
export class BoundPerturbation<N> {
  rates: Slackening<N> = { lower: [], upper: [] };

  constructor(
    private readonly arithmetic: Arithmetic<N>,
    private readonly source: Source,
  ) {}

  /** Widens the bounds of each basic variable at random. */
  draw(): void {
    const { arithmetic, source } = this;
    const lower = sequence(source.rowCount, (): N => randomWeight(arithmetic, source.random()));
    this.rates = { lower, upper: [...lower] };
  }

  /** For a basic variable that is past this bound by `violation` at μ = 0. It is negative if no μ ≥ 0 mends that. */
  threshold(position: number, bound: keyof Slackening<N>, violation: N): N {
    const { divide, negate, one, sign } = this.arithmetic;
    const rate = this.rates[bound][position];
    return sign(rate) === 0 ? negate(one) : divide(violation, rate);
  }

  /** The entering variable moves with μ just so that the leaving one stays at its bound. */
  beforePivot(
    position: number,
    bound: keyof Slackening<N>,
    { count, index, value }: ReadonlyVector<N>,
  ): void {
    const { arithmetic } = this;
    const { add, divide, multiply, negate, subtract } = arithmetic;
    const { lower, upper } = this.rates;
    const step = signed(
      arithmetic,
      bound === "lower" ? 1 : -1,
      divide(this.rates[bound][position], value[position]),
    );
    for (let k = 0; k < count; k++) {
      const fall = multiply(step, value[index[k]]);
      lower[index[k]] = subtract(lower[index[k]], fall);
      upper[index[k]] = add(upper[index[k]], fall);
    }
    lower[position] = step;
    upper[position] = negate(step);
  }
}

export function copyOfRates<N>({ lower, upper }: Slackening<N>): Slackening<N> {
  return { lower: [...lower], upper: [...upper] };
}

/** What spoils the basis first as μ falls. */
export interface Breach<N> {
  readonly candidate: number;
  readonly threshold: N;
}

/**
 * The first of the candidates with the highest threshold. A negative one shows that the basis is optimal for no μ,
 * after a pivot that was not the method's own or through rounding. Then `redraw` starts again from here.
 */
export function firstBreach<N>(
  arithmetic: Arithmetic<N>,
  candidates: Iterable<number>,
  thresholdOf: (candidate: number) => N,
  redraw: () => void,
): Breach<N> {
  const breaches = (): Breach<N>[] =>
    Array.from(
      candidates,
      (candidate: number): Breach<N> => ({ candidate, threshold: thresholdOf(candidate) }),
    );
  let all = breaches();
  if (!all.every(({ threshold }: Breach<N>): boolean => arithmetic.sign(threshold) > 0)) {
    redraw();
    all = breaches();
  }
  return all.reduce(
    (best: Breach<N>, next: Breach<N>): Breach<N> =>
      arithmetic.compare(next.threshold, best.threshold) > 0 ? next : best,
  );
}
