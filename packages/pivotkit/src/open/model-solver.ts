import {
  addColumns,
  addRows,
  basisFromNames,
  inModelSense,
  type Result,
  removeColumns,
  removeRows,
  type Solver,
} from "@pivotkit/core";
import { listenerFor, runOptions } from "@pivotkit/lp";
import {
  byName,
  createModel,
  InputError,
  type Instance,
  type Model,
  type PlainNumber,
} from "@pivotkit/model";
import { explain } from "../explain.js";
import type { Options } from "../options.js";
import { makePlan, type Plan } from "../plan.js";
import type { Toolkit } from "../toolkit.js";
import { Names } from "./names.js";
import { checkKeys, checkObject, readBounds, readEntries, readNumber } from "./read.js";
import type { Bounds, ModelSolver, NewConstraint, NewVariable, ResolveOptions, TableauRow } from "./types.js";

const RESOLVE_OPTIONS: readonly string[] = [
  "timeLimit",
  "iterationLimit",
  "onIteration",
  "ranging",
  "conflict",
  "relaxation",
];

/** Keeps the names for a solver that works by index. */
export class NamedSolver<N> implements ModelSolver<N> {
  private readonly solver: Solver<N>;
  private readonly original: Instance<N>;
  private readonly variables: Names;
  private readonly constraints: Names;
  private hasBasis: boolean;
  private isSolving: boolean = false;

  constructor(
    private readonly toolkitFor: (plan: Plan) => Toolkit<N>,
    private readonly options: Options<N>,
  ) {
    const { instance, open } = toolkitFor(makePlan(options));
    this.original = instance;
    this.solver = open(instance.problem);
    this.variables = new Names("variable", instance.model.variableNames);
    this.constraints = new Names("constraint", instance.model.constraintNames);
    this.hasBasis = options.basis !== undefined;
    if (options.basis !== undefined) this.solver.setBasis(basisFromNames(instance.model, options.basis));
  }

  solve(overrides: ResolveOptions<N> = {}): Result<N> {
    this.refuseWhileSolving("solve");
    checkObject(overrides, "The options");
    const fixed = Object.keys(overrides).find((key: string): boolean => !RESOLVE_OPTIONS.includes(key));
    if (fixed !== undefined)
      throw new InputError(`An open solver's solve takes ${RESOLVE_OPTIONS.join(", ")}, but not ${fixed}.`);
    this.isSolving = true;
    try {
      return this.solveWith({ ...this.options, ...overrides });
    } finally {
      this.isSolving = false;
    }
  }

  private solveWith(options: Options<N>): Result<N> {
    const toolkit = { ...this.toolkitFor(makePlan(options)), instance: this.instance() };
    const launch = { listener: listenerFor(toolkit.instance, options) };
    const { solver } = this;
    const problem = solver.getProblem();
    const resumed = this.hasBasis ? solver.solve(runOptions(toolkit.plan, launch)) : undefined;
    // With no basis worth keeping, presolve and the other short cuts are open.
    const solution = resumed ? toolkit.finish(problem, resumed, launch) : toolkit.solve(problem, launch);
    if (solution.basis !== resumed?.basis) solver.setBasis(solution.basis);
    this.hasBasis = solution.status !== "numerical-failure";
    const result = explain(toolkit, solution, options);
    return this.original.model.integer.includes(1) ? { ...result, relaxed: true } : result;
  }

  model(): Model {
    const { model, arithmetic, offset } = this.original;
    const { matrix, cost, lower, upper, rowLower, rowUpper } = this.solver.getProblem();
    const plain = (value: N): PlainNumber => value as PlainNumber;
    const bounds = (values: ArrayLike<N>): (PlainNumber | null)[] =>
      Array.from(values, (value: N) => (arithmetic.isFinite(value) ? plain(value) : null));
    const entries = matrix.start[matrix.columns];
    return createModel({
      name: model.name,
      objectiveName: model.objectiveName,
      sense: model.sense,
      offset: plain(offset),
      objective: Array.from(cost, (value: N) => plain(inModelSense(this.original, value))),
      matrix: {
        start: matrix.start,
        index: matrix.index.subarray(0, entries),
        value: Array.from(matrix.value, plain).slice(0, entries),
      },
      lower: bounds(lower),
      upper: bounds(upper),
      rowLower: bounds(rowLower),
      rowUpper: bounds(rowUpper),
      variableNames: this.variables.list,
      constraintNames: this.constraints.list,
    });
  }

  setCost(variable: string, cost: PlainNumber): void {
    this.refuseWhileSolving("setCost");
    this.solver.setCost(this.variables.indexOf(variable), this.minimisedCost(variable, cost));
  }

  setVariableBounds(variable: string, bounds: Bounds): void {
    this.refuseWhileSolving("setVariableBounds");
    this.setBounds(this.variables.indexOf(variable), variable, bounds);
  }

  setConstraintBounds(constraint: string, bounds: Bounds): void {
    this.refuseWhileSolving("setConstraintBounds");
    this.setBounds(this.solver.columnCount + this.constraints.indexOf(constraint), constraint, bounds);
  }

  addVariables(variables: Readonly<Record<string, NewVariable>>): void {
    this.refuseWhileSolving("addVariables");
    checkObject(variables, "The variables to add");
    const { zero } = this.original.arithmetic;
    const added = Object.entries(variables);
    this.variables.checkNew(Object.keys(variables));
    for (const [name, variable] of added) checkKeys(variable, name, "cost", "terms");
    addColumns(this.solver, {
      entries: readEntries(this.original, added, this.constraints),
      cost: added.map(([name, { cost = 0 }]): N => this.minimisedCost(name, cost)),
      ...this.newBounds(added, zero),
    });
    this.variables.add(Object.keys(variables));
  }

  addConstraints(constraints: Readonly<Record<string, NewConstraint>>): void {
    this.refuseWhileSolving("addConstraints");
    checkObject(constraints, "The constraints to add");
    const { arithmetic } = this.original;
    const added = Object.entries(constraints);
    this.constraints.checkNew(Object.keys(constraints));
    for (const [name, constraint] of added) checkKeys(constraint, name, "terms");
    addRows(this.solver, {
      entries: readEntries(this.original, added, this.variables),
      ...this.newBounds(added, arithmetic.negate(arithmetic.infinity)),
    });
    this.constraints.add(Object.keys(constraints));
  }

  removeVariables(names: readonly string[]): void {
    this.refuseWhileSolving("removeVariables");
    removeColumns(this.solver, this.variables.remove(names));
  }

  removeConstraints(names: readonly string[]): void {
    this.refuseWhileSolving("removeConstraints");
    removeRows(this.solver, this.constraints.remove(names));
  }

  tableauRow(basic: { readonly variable: string } | { readonly constraint: string }): TableauRow<N> {
    this.refuseWhileSolving("tableauRow");
    checkObject(basic, "The argument of tableauRow");
    const { solver } = this;
    const { columnCount } = solver;
    const name = "variable" in basic ? basic.variable : basic.constraint;
    const variable =
      "variable" in basic ? this.variables.indexOf(name) : columnCount + this.constraints.indexOf(name);
    if (solver.position(variable) < 0)
      throw new InputError(`"${name}" is not basic, so it has no row in the tableau.`);
    const { count, index, value } = solver.row(solver.position(variable));
    const nonzeros = Array.from({ length: count }, (_, k: number): number => index[k]).sort(
      (a: number, b: number) => a - b,
    );
    const group = ({ list }: Names, first: number): Record<string, N> => {
      const members = nonzeros.filter((j: number): boolean => j >= first && j < first + list.length);
      return byName(
        members.map((j: number): string => list[j - first]),
        (k: number): N => value[members[k]],
      );
    };
    return {
      variables: group(this.variables, 0),
      constraints: group(this.constraints, columnCount),
      value: solver.value(variable),
    };
  }

  /** A callback runs in the middle of a pivot sequence, whose state any other use of the solver would disturb. */
  private refuseWhileSolving(method: string): void {
    if (!this.isSolving) return;
    throw new InputError(
      `${method} cannot be called while this solver is solving. Return false from onIteration to stop it first.`,
    );
  }

  /** For naming results. Only the names and the sense of its model are read: the numbers are the problem's. */
  private instance(): Instance<N> {
    const model = {
      ...this.original.model,
      variableNames: this.variables.list,
      constraintNames: this.constraints.list,
    };
    return { ...this.original, model, problem: this.solver.getProblem() };
  }

  private minimisedCost(name: string, cost: PlainNumber): N {
    return inModelSense(this.original, readNumber(this.original, name, "cost", cost));
  }

  private setBounds(variable: number, name: string, bounds: Bounds): void {
    const { solver } = this;
    checkKeys(bounds, name);
    solver.setBounds(
      variable,
      ...readBounds(this.original, name, bounds, [solver.lower(variable), solver.upper(variable)]),
    );
  }

  private newBounds(added: readonly [string, Bounds][], usualLower: N): { lower: N[]; upper: N[] } {
    const { infinity } = this.original.arithmetic;
    const pairs = added.map(([name, bounds]): [N, N] =>
      readBounds(this.original, name, bounds, [usualLower, infinity]),
    );
    return { lower: pairs.map(([lower]): N => lower), upper: pairs.map(([, upper]): N => upper) };
  }
}
