/** The sense of an objective. */
export type ObjectiveDirection = "max" | "min";

/** In place of a constraint's bounds, such a word bounds nothing. */
export type ConstraintRelation = "min" | "max" | "equal";

/** Bounds on an attribute's total. `equal` overrides `min` and `max`. A `weight` or a `priority` makes them soft. */
export interface ConstraintBound {
  min?: number;
  max?: number;
  equal?: number;
  /** The price of a unit of violation, among constraints of the same priority. Default 1. */
  weight?: number;
  /** "required" (0) is hard. After the objective, violations are minimised from "strong" (1, the default) to "weak" (3). */
  priority?: number | "required" | "strong" | "medium" | "weak";
}

/** What one unit of a variable adds to each attribute. */
export interface VariableCoefficients {
  [attribute: string]: number;
}

/** A model's `options`. All but `presolve` concern integer models only. */
export interface SolveOptions {
  /** Accepts a point within this fraction of the optimum. */
  tolerance?: number;
  /** In milliseconds. 0 is no limit. */
  timeout?: number;
  /** Mixed-integer rounding cuts, which are on unless this is false. */
  useMIRCuts?: boolean;
  /** Cycles are always escaped, so either value gives the answer. */
  exitOnCycles?: boolean;
  /** Keeps each improving point in `lastSolvedModel.solutions`. */
  keep_solutions?: boolean;
  nodeSelection?: "best-first" | "depth-first" | "hybrid";
  branching?: "most-fractional" | "pseudocost" | "strong";
  presolve?: boolean;
  /** A node always starts from its parent's basis, so either value gives the same search. */
  useIncremental?: boolean;
}

/** A model by columns. Variables are at least 0 unless they are `unrestricted`. */
export interface Model {
  name?: string;
  /** An attribute or a variable, or several of them with their senses. */
  optimize: string | Record<string, ObjectiveDirection>;
  /** Default "min". */
  opType?: ObjectiveDirection;
  constraints: Record<string, ConstraintBound | ConstraintRelation>;
  variables: Record<string, VariableCoefficients>;
  ints?: Record<string, boolean | 0 | 1>;
  binaries?: Record<string, boolean | 0 | 1>;
  unrestricted?: Record<string, boolean | 0 | 1>;
  /** Overrides `options.tolerance`. */
  tolerance?: number;
  /** `options.timeout` overrides it. */
  timeout?: number;
  options?: SolveOptions;
}

/** The verdict and the objective, beside the value of each nonzero variable. */
export interface SolveResult {
  feasible: boolean;
  result: number;
  bounded?: boolean;
  /** There with the point of an integer model. */
  isIntegral?: boolean;
  /** There when the timeout ended the search. `feasible` then says only whether a point was found. */
  timedOut?: boolean;
  [variable: string]: number | boolean | undefined;
}

/** A result whose variables are known by name. */
export type Solution<Variable extends string = string> = SolveResult & Record<Variable, number | undefined>;

/** What `Solve` gives with `full`. */
export interface FullSolution {
  feasible: boolean;
  /** The objective. */
  evaluation: number;
  bounded: boolean;
  /** Every variable's value, if there is a point. */
  solutionSet: Record<string, number>;
  generateSolutionSet(): Record<string, number>;
  /** Integer models: the nodes solved. */
  iter?: number;
  timedOut?: boolean;
}

/** The compromise between several objectives. */
export interface MultiObjectiveResult {
  /** A point at which each objective has its mean over the vertices. Its `result` is the sum of the variables. */
  midpoint: SolveResult;
  /** The distinct optima of the single objectives, with the values of the variables and of all objectives. */
  vertices: Record<string, number>[];
  ranges: Record<string, { min: number; max: number }>;
}

/** The default export. */
export interface SolverAPI {
  /**
   * Solves a model, and rounds the answer to `precision` (default 1e-8). `full` gives a `FullSolution`, and several
   * objectives a `MultiObjectiveResult`. `validate` refuses keys that look misspelt.
   * The original's result is `unknown`, so programs cast it. `Cast` is inferred from such a cast, and allows it.
   */
  Solve<_Variable extends string = string, Cast = unknown>(
    model: Model,
    precision: number | undefined,
    full: true,
    validate?: boolean,
  ): FullSolution & Cast;
  Solve<Name extends string = string, Cast = unknown>(
    model: Model & { optimize: string },
    precision?: number,
    full?: false,
    validate?: boolean,
  ): SolveResult & (string extends Name ? unknown : Partial<Record<Name, number>>) & Cast;
  Solve<_Variable extends string = string>(
    model: Model,
    precision?: number,
    full?: boolean,
    validate?: boolean,
  ): unknown;
  /** Finds the compromise between the objectives in `optimize`. */
  MultiObjective(model: Model): MultiObjectiveResult;
  /** Turns lp_solve text, or its lines, into a model. */
  ReformatLP(text: string | readonly string[]): Model;
  /** Turns a model into lp_solve text. */
  ReformatLP(model: Model): string;
  /** After a solve with `keep_solutions`, its `solutions` are the points found, each with its `result`. */
  lastSolvedModel: { solutions?: Record<string, number>[] } | null;
}
