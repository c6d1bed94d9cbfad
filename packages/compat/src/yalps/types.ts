/** Pairs of key and value, or an object where the keys are strings. */
export type Keyed<Key, Value> =
  Iterable<readonly [Key, Value]> | ([Key] extends [string] ? Readonly<Partial<Record<Key, Value>>> : never);

/** Bounds on a total. `equal` overrides the other two. */
export type Constraint = { readonly equal?: number; readonly min?: number; readonly max?: number };

/** What one unit of a variable adds to each total. Of repeated keys, the last counts. */
export type Coefficients<ConstraintKey = string> = Keyed<ConstraintKey, number>;

/** The sense of the objective. */
export type OptimizationDirection = "maximize" | "minimize";

/** A model by columns. Every variable is at least 0. Keys are compared as a `Map` compares them. */
export type Model<VariableKey = string, ConstraintKey = string> = {
  /** Default "maximize". */
  readonly direction?: OptimizationDirection;
  /** The total to optimise, which may be constrained too. Without one, any feasible point is optimal. */
  readonly objective?: ConstraintKey;
  /** The bounds of a repeated key must all hold. */
  readonly constraints: Keyed<ConstraintKey, Constraint>;
  /** A repeated key makes another variable. */
  readonly variables: Keyed<VariableKey, Coefficients<ConstraintKey>>;
  /** The whole variables, or `true` for all. */
  readonly integers?: boolean | Iterable<VariableKey>;
  /** The variables that are 0 or 1, or `true` for all. */
  readonly binaries?: boolean | Iterable<VariableKey>;
};

/** "timedout": `timeout` or `maxIterations` ran out. "cycled": `maxPivots` ran out, or the search failed numerically. */
export type SolutionStatus = "optimal" | "infeasible" | "unbounded" | "timedout" | "cycled";

/** The answer to a model. */
export type Solution<VariableKey = string> = {
  status: SolutionStatus;
  /** The objective: ±Infinity when unbounded, and NaN without a point. */
  result: number;
  /** The nonzero variables, in the model's order. When unbounded, one variable that grows without end. */
  variables: [VariableKey, number][];
};

/** The options of `solve`. */
export type Options = {
  /** Answers are rounded to this, and values no larger count as 0. Default 1e-8. */
  readonly precision?: number;
  /** Cycles are always watched for and escaped, so either value gives the answer. */
  readonly checkCycles?: boolean;
  /** The most pivots for an LP, or for an integer model's relaxation. It applies only when given. */
  readonly maxPivots?: number;
  /** Integer models: accepts a point within this fraction of the optimum. Default 0. */
  readonly tolerance?: number;
  /** Integer models: milliseconds for the search. Default Infinity. */
  readonly timeout?: number;
  /** Integer models: the most nodes of the search. Default 32768. */
  readonly maxIterations?: number;
  /** Lists the variables that are 0 too. Default false. */
  readonly includeZeroVariables?: boolean;
};
