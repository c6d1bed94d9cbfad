import type {
  AntiCycling,
  Basis,
  Observer,
  Phase1,
  PivotMethod,
  RatioTest,
  RatioTestName,
  Rule,
} from "@pivotkit/core";
import type { Fraction } from "@pivotkit/exact";
import type { Backend } from "@pivotkit/linalg";
import type { IterationReport } from "@pivotkit/lp";
import type { CertificateOutput } from "@pivotkit/mip";
import type { PlainNumber, Sense } from "@pivotkit/model";
import type { IntegerOptions } from "./integer-options.js";

export type RuleName =
  | "bland"
  | "dantzig"
  | "largest-decrement"
  | "random"
  | "lexicographic"
  | "devex"
  | "steepest-edge"
  | "zadeh"
  | "cunningham"
  | "shadow-vertex"
  | "random-facet"
  | "positive-edge";

/** A built-in method that uses no rule. */
export type MethodName = "criss-cross" | "self-dual";

/** An objective of lower priority than the model's own. */
export interface Priority<V extends string = string> {
  readonly sense: Sense;
  readonly terms: { readonly [Name in V]?: PlainNumber };
  /** How far the objective before this one may fall from its optimum. Both are 0 by default, and the larger counts. */
  readonly within?: { readonly relative?: number; readonly absolute?: number };
}

/** The options of `solve`. N is the result's number type: `Fraction` with `exact: true`, else `number`. */
export interface Options<N = number, V extends string = string> extends IntegerOptions<N, V> {
  /** Gives the true answer, in fractions. */
  readonly exact?: boolean;
  /**
   * Runs exactly this rule: the primal method on the model as written, from the slack basis, with no presolve
   * or scaling unless they are asked for. Without a rule, the solver picks what is fastest.
   */
  readonly rule?: RuleName | Rule;
  /** For "shadow-vertex": the objective w to begin from, which the first feasible vertex must maximise. Default random. */
  readonly shadow?: { readonly [Name in V]?: PlainNumber };
  /** Seeds all randomness. The default is fixed, so runs repeat. */
  readonly seed?: number;
  /** "criss-cross", "self-dual" or a method of your own takes the place of the rule, Phase I and the ratio test, on the model as written. */
  readonly method?: "auto" | "primal" | "dual" | "geometric" | MethodName | PivotMethod;
  /** How far each step goes. Default "plain" with a rule, and otherwise "long-step". */
  readonly ratioTest?: RatioTestName | RatioTest;
  /** How the primal method finds a feasible basis. Default "artificial" with a rule. */
  readonly phase1?: "artificial" | "auxiliary" | "composite" | Phase1;
  /** How the basis is kept. A backend of your own for fractions must have `exact: true`. */
  readonly backend?: "sparse" | "dense" | Backend | Backend<Fraction>;
  /** What steps in when a basis repeats or progress stalls. Default "bland" with a rule. */
  readonly antiCycling?: AntiCycling;
  /** On by default, and off with a rule. A `basis` or a `start` skips it. */
  readonly presolve?: boolean;
  /** On by default, and off with a rule. */
  readonly scaling?: boolean;
  /** The defaults are 1e-7, 1e-7 and 1e-6. */
  readonly tolerances?: {
    readonly feasibility?: number;
    readonly optimality?: number;
    readonly integrality?: number;
  };
  /** A feasible point to begin from. */
  readonly start?: { readonly [Name in V]?: PlainNumber };
  /** The basis of an earlier result, which may be of a model that has changed since. */
  readonly basis?: Basis;
  /** Adds `steps`. Without a rule, the solve then follows "dantzig", as on paper. */
  readonly steps?: boolean;
  /** Adds `ranging` to an optimal result. */
  readonly ranging?: boolean;
  /** Adds `conflict` to an infeasible result. */
  readonly conflict?: boolean;
  /** Adds `relaxation` to an infeasible result. With `weights`, only the constraints listed may give, each at its weight. */
  readonly relaxation?: boolean | { readonly weights: { readonly [constraint: string]: number } };
  /** Later objectives, each optimised while the one before it stays at its optimum. Adds `objectives`. */
  readonly priorities?: readonly Priority<V>[];
  /** Ignores integrality and logical constraints. */
  readonly relax?: boolean;
  /** Gets the log, line by line. */
  log?(line: string): unknown;
  /** Adds `statistics`: seconds and work by stage, reductions, cuts, and who found each point. */
  readonly statistics?: boolean;
  /**
   * `true` adds `certificate`: a proof of the verdict, or of the bound of a stopped search, as VIPR text. An output gets
   * that text in pieces instead. The solve is then exact, and without `exact` its answer is rounded to doubles.
   */
  readonly certificate?: boolean | CertificateOutput;
  /** In seconds. */
  readonly timeLimit?: number;
  readonly iterationLimit?: number;
  /** Called after each iteration of a continuous model. Return `false` to cancel. */
  onIteration?(report: IterationReport): unknown;
  /** Reads the tableau at each iteration. As with `steps`, the model is then solved as written. */
  readonly observer?: Observer<N>;
}
