import { InputError, isInfinite, type Model, type PlainNumber, type Sense } from "@pivotkit/model";
import { repeatedName } from "./assembly.js";
import { checkOptions, listOf, readName, refuse, within } from "./checks.js";
import { assemble, Draft, type Objective, type Within } from "./draft.js";
import { Binary, Expression, formOf, type Operand, Variable } from "./expression.js";
import { type Constraint, ExpressionFamily, Family } from "./family.js";
import type { Definition } from "./functions/definition.js";
import { Extremum } from "./functions/extremum.js";
import { Piecewise } from "./functions/piecewise.js";
import { KEY_OPTIONS, type KeyOf, type KeyOptions, type KeySource, Keys } from "./keys.js";
import { type Column, difference, type Linear, scaled, termOf, total } from "./linear.js";
import { type PlanOptions, type Prepared, prepare } from "./prepared.js";
import { type Relation, rowOf } from "./relation.js";
import { type ByKey, binaryColumn, readColumn, VARIABLE_OPTIONS, type VariableOptions } from "./variables.js";

type Kind = "variable" | "constraint";

/** A family's keys, with what was made for each. */
interface Made<Key, Member> {
  readonly keys: Keys<Key>;
  readonly members: Member[];
}

/** Collects variables, constraints and objectives, and makes an ordinary `Model` of them. It can be added to and built again. */
export class Builder {
  readonly #draft: Draft;
  /** The names of families and of single variables and constraints. */
  readonly #names: Record<Kind, Set<string>> = { variable: new Set(), constraint: new Set() };

  constructor(name: string = "") {
    this.#draft = new Draft(name === "" ? name : readName(name));
  }

  /** Makes something under a new name. If that fails, the name stays free. */
  #named<T>(kind: Kind, name: string, make: () => T): T {
    if (this.#names[kind].has(readName(name))) throw repeatedName(kind, name);
    const made = make();
    this.#names[kind].add(name);
    return made;
  }

  /** Makes a member for each key. Nothing is added to the model here, so a failure leaves no half of a family. */
  #each<Key, Member>(
    name: string,
    source: KeySource,
    options: KeyOptions<Key>,
    make: (key: Key, name: string) => Member,
    otherOptions: readonly string[] = [],
  ): Made<Key, Member> {
    const keys = within(readName(name), (): Keys<Key> => {
      checkOptions(options, [...KEY_OPTIONS, ...otherOptions]);
      return new Keys(name, source, options);
    });
    const members = keys.list.map(
      (key: Key, k: number): Member => within(keys.names[k], () => make(key, keys.names[k])),
    );
    return { keys, members };
  }

  #addVariable<V extends Variable>(name: string, make: () => V): V {
    const variable = this.#named("variable", name, (): V => within(name, make));
    this.#draft.addColumn(variable.column);
    return variable;
  }

  #addVariables<Key, V extends Variable>(name: string, make: () => Made<Key, V>): ExpressionFamily<Key, V> {
    const { keys, members } = this.#named("variable", name, make);
    for (const { column } of members) this.#draft.addColumn(column);
    return new ExpressionFamily(name, keys, members);
  }

  /** A variable that is continuous and at least 0, unless the options say otherwise. */
  variable(name: string, options: VariableOptions = {}): Variable {
    return this.#addVariable(name, (): Variable => {
      checkOptions(options, VARIABLE_OPTIONS);
      return new Variable(readColumn(this.#draft, name, options, undefined));
    });
  }

  binary(name: string): Binary {
    return this.#addVariable(name, (): Binary => new Binary(binaryColumn(this.#draft, name)));
  }

  /** A variable for each key of a list or a grid. */
  variables<const Source extends KeySource>(
    name: string,
    keys: Source,
    options: KeyOptions<KeyOf<Source>> & ByKey<VariableOptions, KeyOf<Source>> = {},
  ): ExpressionFamily<KeyOf<Source>, Variable> {
    const make = (key: KeyOf<Source>, member: string): Variable =>
      new Variable(readColumn(this.#draft, member, options, key));
    return this.#addVariables(name, () => this.#each(name, keys, options, make, VARIABLE_OPTIONS));
  }

  /** A binary variable for each key of a list or a grid. */
  binaries<const Source extends KeySource>(
    name: string,
    keys: Source,
    options: KeyOptions<KeyOf<Source>> = {},
  ): ExpressionFamily<KeyOf<Source>, Binary> {
    const make = (_: KeyOf<Source>, member: string): Binary => new Binary(binaryColumn(this.#draft, member));
    return this.#addVariables(name, () => this.#each(name, keys, options, make));
  }

  /** An expression for each key, to be summed and read like variables. It adds nothing to the model. */
  expressions<const Source extends KeySource>(
    name: string,
    keys: Source,
    expression: (key: KeyOf<Source>) => Operand,
    options: KeyOptions<KeyOf<Source>> = {},
  ): ExpressionFamily<KeyOf<Source>> {
    const made = this.#each(
      name,
      keys,
      options,
      (key: KeyOf<Source>) => new Expression(formOf(expression(key))),
    );
    return new ExpressionFamily(name, made.keys, made.members);
  }

  constraint(name: string, relation: Relation): Constraint {
    this.#draft.rows.push([name, this.#named("constraint", name, () => within(name, () => rowOf(relation)))]);
    return { kind: "constraint", name };
  }

  /** A constraint for each key of a list or a grid. */
  constraints<const Source extends KeySource>(
    name: string,
    keys: Source,
    relation: (key: KeyOf<Source>) => Relation,
    options: KeyOptions<KeyOf<Source>> = {},
  ): Family<KeyOf<Source>, Constraint> {
    const make = (key: KeyOf<Source>, member: string) => [member, rowOf(relation(key))] as const;
    const made = this.#named("constraint", name, () => this.#each(name, keys, options, make));
    for (const row of made.members) this.#draft.rows.push(row);
    const members = made.keys.names.map(
      (member: string): Constraint => ({ kind: "constraint", name: member }),
    );
    return new Family(name, made.keys, members);
  }

  /** Constraints that may be broken. The family holds the amounts by which they are: give those a price in an objective. */
  softConstraints<const Source extends KeySource>(
    name: string,
    keys: Source,
    relation: (key: KeyOf<Source>) => Relation,
    options: KeyOptions<KeyOf<Source>> = {},
  ): ExpressionFamily<KeyOf<Source>> {
    const make = (key: KeyOf<Source>, member: string): Column => this.#violation(member, relation(key));
    const made = this.#named("variable", name, () => this.#each(name, keys, options, make));
    this.#draft.violations.set(name, made.members);
    return new ExpressionFamily(name, made.keys, made.members.map(expressionOf));
  }

  /** At most one of the variables is other than 0. */
  sos1(name: string, variables: Iterable<Variable>): void {
    this.#addSet(name, 1, variables);
  }

  /** At most two of the variables are other than 0, and those are neighbours in the list. */
  sos2(name: string, variables: Iterable<Variable>): void {
    this.#addSet(name, 2, variables);
  }

  #addSet(name: string, type: 1 | 2, variables: Iterable<Variable>): void {
    const columnOf = (each: unknown): Column =>
      each instanceof Variable ? each.column : refuse("a variable", each);
    const read = (): Column[] => {
      const columns = listOf(variables, "a list of variables").map(columnOf);
      if (new Set(columns).size < columns.length) throw new InputError("A variable is repeated.");
      return columns;
    };
    this.#draft.sets.push({ name, type, columns: this.#named("constraint", name, () => within(name, read)) });
  }

  #define(definition: Definition): Column {
    this.#draft.definitions.push(definition);
    return definition.column;
  }

  #functionName(kind: string): string {
    return `_${kind}${this.#draft.definitions.length + 1}`;
  }

  #extremum(name: string, sense: Sense, forms: readonly Linear[]): Column {
    if (forms.length === 0) throw new InputError(`${sense} needs at least one expression.`);
    return this.#define(new Extremum(this.#draft, name, sense, forms));
  }

  #violation(name: string, relation: Relation): Column {
    const { form, lower, upper, when } = rowOf(relation);
    if (when)
      throw new InputError(
        "An implication has no amount by which it is broken. Let it imply a limit on a violation.",
      );
    const over = isInfinite(upper) ? [] : [difference(form, total([], upper))];
    const under = isInfinite(lower) ? [] : [difference(total([], lower), form)];
    return this.#extremum(name, "max", [total([]), ...over, ...under]);
  }

  max(operands: Iterable<Operand>): Expression {
    const forms = listOf(operands, "a list for max").map(formOf);
    return expressionOf(this.#extremum(this.#functionName("max"), "max", forms));
  }

  min(operands: Iterable<Operand>): Expression {
    const forms = listOf(operands, "a list for min").map(formOf);
    return expressionOf(this.#extremum(this.#functionName("min"), "min", forms));
  }

  abs(operand: Operand): Expression {
    const form = formOf(operand);
    return expressionOf(this.#extremum(this.#functionName("abs"), "max", [form, scaled(form, -1)]));
  }

  /** The amount by which a relation is broken, which is 0 where it holds. */
  violation(relation: Relation): Expression {
    return expressionOf(this.#violation(this.#functionName("violation"), relation));
  }

  /** The function through the points [x, y], at `argument`. Using it in the model keeps `argument` between the first and last x. */
  piecewise(argument: Operand, points: Iterable<readonly [PlainNumber, PlainNumber]>): Expression {
    return expressionOf(
      this.#define(new Piecewise(this.#draft, this.#functionName("piecewise"), formOf(argument), points)),
    );
  }

  /** Sets the objectives, in order of priority, in place of any earlier ones. */
  minimize(objective: Operand, ...later: readonly Operand[]): this {
    return this.#setObjectives("min", [objective, ...later]);
  }

  /** Sets the objectives, in order of priority, in place of any earlier ones. */
  maximize(objective: Operand, ...later: readonly Operand[]): this {
    return this.#setObjectives("max", [objective, ...later]);
  }

  #setObjectives(sense: Sense, operands: readonly Operand[]): this {
    const read = (operand: Operand): Objective => ({
      sense,
      form: within("the objective", () => formOf(operand)),
    });
    this.#draft.objectives = operands.map(read);
    return this;
  }

  /** Adds an objective of lower priority. The one before it stays `within` that much of its optimum. */
  thenMinimize(objective: Operand, within?: Within): this {
    return this.#addObjective({ sense: "min", form: formOf(objective), within });
  }

  /** Adds an objective of lower priority. The one before it stays `within` that much of its optimum. */
  thenMaximize(objective: Operand, within?: Within): this {
    return this.#addObjective({ sense: "max", form: formOf(objective), within });
  }

  #addObjective(objective: Objective): this {
    if (this.#draft.objectives.length === 0)
      throw new InputError("A later objective needs a first one: call minimize or maximize.");
    this.#draft.objectives = [...this.#draft.objectives, objective];
    return this;
  }

  /** The model as it now stands, with the first objective. `prepare` gives the later ones too. */
  build(): Model {
    return assemble(this.#draft).model;
  }

  /** The model with its options by name, for `solveAsync` or any other solver, and a way to read the result. */
  prepare(options: PlanOptions = {}): Prepared {
    checkOptions(options, ["hint", "relaxation"]);
    return prepare(this.#draft, options);
  }
}

function expressionOf(column: Column): Expression {
  return new Expression(termOf(column));
}

/** Begins a model. */
export function model(name?: string): Builder {
  return new Builder(name);
}
