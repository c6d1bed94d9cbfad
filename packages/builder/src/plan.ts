// An answer, read by the builder's own variables, expressions and families in place of names.
import type { Result } from "@pivotkit/core";
import { InputError } from "@pivotkit/model";
import { refuse } from "./checks.js";
import type { Expression } from "./expression.js";
import { type Binary, formOf, type Operand } from "./expression.js";
import { type Constraint, type ExpressionFamily, Family } from "./family.js";
import type { Linear } from "./linear.js";
import type { Point } from "./point.js";

/** A key's fields with a number under the name `Field`. A key that is a plain value goes under `key`. */
export type Entry<Key, N, Field extends string = "value"> = (Key extends Date | readonly unknown[]
  ? { readonly key: Key }
  : Key extends object
    ? Key
    : { readonly key: Key }) & { readonly [Name in Field]: N };

/** The constraints that cannot all hold. */
export interface PlanConflict {
  /** The keys of the family's constraints that take part. */
  of<Key>(family: Family<Key, Constraint>): Key[];
  has(constraint: Constraint): boolean;
}

/** The least change of the constraints that makes the model feasible. */
export interface PlanRelaxation<N> {
  readonly total: N;
  /** The constraints of the family that must give. A positive value raises an upper limit, and a negative one lowers a lower limit. */
  of<Key, Field extends string = "value">(
    family: Family<Key, Constraint>,
    field?: Field,
  ): Entry<Key, N, Field>[];
}

function entry<Key, N, Field extends string>(
  family: string,
  key: Key,
  value: N,
  field: string,
): Entry<Key, N, Field> {
  const isRecord = typeof key === "object" && !(key instanceof Date) && !Array.isArray(key);
  const fields = isRecord ? (key as object) : { key };
  if (field in fields) {
    throw new InputError(
      `The keys of ${family} have a field "${field}" of their own. Name another, as in rows(family, "amount").`,
    );
  }
  // A record may be an instance of the user's class, whose methods it should keep.
  return Object.assign(Object.create(Object.getPrototypeOf(fields)), fields, { [field]: value });
}

/** Each of the family's keys with its member's number, but for the members that have none. */
function entries<Key, Member, N, Field extends string>(
  family: Family<Key, Member>,
  numberOf: (member: Member) => N | undefined,
  field: string = "value",
): Entry<Key, N, Field>[] {
  if (!(family instanceof Family)) refuse("a family", family);
  return family.members.flatMap((member: Member, k: number): Entry<Key, N, Field>[] => {
    const value = numberOf(member);
    return value === undefined ? [] : [entry(family.name, family.keys[k], value, field)];
  });
}

function readConflict(names: ReadonlySet<string>): PlanConflict {
  return {
    of: <Key>({ keys, members }: Family<Key, Constraint>): Key[] =>
      keys.filter((_: Key, k: number): boolean => names.has(members[k].name)),
    has: ({ name }: Constraint): boolean => names.has(name),
  };
}

function readRelaxation<N>({ total, constraints }: NonNullable<Result<N>["relaxation"]>): PlanRelaxation<N> {
  const changeOf = ({ name }: Constraint): N | undefined =>
    Object.hasOwn(constraints, name) ? constraints[name] : undefined;
  return {
    total,
    of: <Key, Field extends string>(family: Family<Key, Constraint>, field?: Field): Entry<Key, N, Field>[] =>
      entries(family, changeOf, field),
  };
}

/** One point of a model: the answer's, or one that a search reports on its way. */
export class PlanPoint<N = number> {
  readonly #point: Point<N> | string;
  readonly #objectives: readonly Linear[];

  /**
   * `point` is the status where there is none.
   * @internal
   */
  constructor(point: Point<N> | string, objectives: readonly Linear[]) {
    this.#point = point;
    this.#objectives = objectives;
  }

  /** Whether there are values to read. A search that was stopped may have them too. */
  get hasPoint(): boolean {
    return typeof this.#point !== "string";
  }

  get #values(): Point<N> {
    if (typeof this.#point !== "string") return this.#point;
    throw new InputError(`The plan has no values, since its status is "${this.#point}".`);
  }

  /** The value of each objective, in order of priority. */
  get objectives(): N[] {
    return this.#objectives.map((form: Linear): N => this.#values.value(form));
  }

  /** The value of any expression, also of one that is made after the solve. */
  value(expression: Operand): N {
    return this.#values.value(formOf(expression));
  }

  /** Each key with its member's value, under the name `field`. */
  rows<Key, Field extends string = "value">(
    family: ExpressionFamily<Key>,
    field?: Field,
  ): Entry<Key, N, Field>[] {
    return entries(family, (member: Expression): N => this.value(member), field);
  }

  /** The keys whose binary variables are 1. */
  chosen<Key>(family: ExpressionFamily<Key, Binary>): Key[] {
    const { arithmetic } = this.#values;
    return family.keys.filter(
      (_: Key, k: number): boolean => arithmetic.toNumber(this.value(family.members[k])) > 0.5,
    );
  }
}

export class Plan<N = number> extends PlanPoint<N> {
  /** The solver's own result, by name. It can be verified and stored. */
  readonly result: Result<N>;
  readonly status: Result<N>["status"];
  /** With the option `conflict`, for an infeasible model. */
  readonly conflict?: PlanConflict;
  /** With the option `relaxation`, for an infeasible model. */
  readonly relaxation?: PlanRelaxation<N>;

  /** @internal */
  constructor(result: Result<N>, point: Point<N> | undefined, objectives: readonly Linear[]) {
    super(point ?? result.status, objectives);
    this.result = result;
    this.status = result.status;
    if (result.conflict) this.conflict = readConflict(new Set(result.conflict.constraints));
    if (result.relaxation) this.relaxation = readRelaxation(result.relaxation);
  }

  /** The change of the objective per unit rise of the constraint's right-hand side. */
  dual({ name }: Constraint): N {
    const { duals } = this.result;
    if (duals && Object.hasOwn(duals, name)) return duals[name];
    if (duals) throw new InputError(`The result has no constraint "${name}".`);
    const cure =
      this.status === "optimal"
        ? "An integer model has them with the option ranging."
        : `Its status is "${this.status}".`;
    throw new InputError(`The plan has no duals. ${cure}`);
  }

  /** Each key with its constraint's dual, under the name `field`. */
  duals<Key, Field extends string = "value">(
    family: Family<Key, Constraint>,
    field?: Field,
  ): Entry<Key, N, Field>[] {
    return entries(family, (member: Constraint): N => this.dual(member), field);
  }
}
