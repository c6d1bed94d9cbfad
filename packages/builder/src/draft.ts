// What a builder has been told so far, and its way into a model.
import type { Model, PlainNumber, Quantity, Sense } from "@pivotkit/model";
import { Assembly } from "./assembly.js";
import { within } from "./checks.js";
import { continuousColumn, type Definition } from "./functions/definition.js";
import type { Column, Flat, Linear } from "./linear.js";
import type { Row } from "./relation.js";

/** How far the objective before may fall from its optimum. Both are 0 by default. */
export interface Within {
  readonly relative?: number;
  readonly absolute?: number;
}

export interface Objective {
  readonly sense: Sense;
  readonly form: Linear;
  readonly within?: Within;
}

/** A later objective, as the option `priorities` takes it. */
export interface Priority {
  readonly sense: Sense;
  readonly terms: Readonly<Record<string, PlainNumber>>;
  readonly within?: Within;
}

export interface OrderedSet {
  readonly name: string;
  readonly type: 1 | 2;
  readonly columns: readonly Column[];
}

export class Draft {
  readonly name: string;
  readonly columns: Column[] = [];
  readonly rows: (readonly [name: string, row: Row])[] = [];
  readonly sets: OrderedSet[] = [];
  /** In the order in which they were made, so that the arguments of each hold only earlier ones. */
  readonly definitions: Definition[] = [];
  /** The violations of each family of soft constraints. */
  readonly violations: Map<string, readonly Column[]> = new Map();
  objectives: readonly Objective[] = [];

  constructor(name: string) {
    this.name = name;
  }

  addColumn(column: Column): void {
    column.position = this.columns.push(column) - 1;
  }
}

function plainNumber(quantity: Quantity): PlainNumber {
  return typeof quantity === "number" ? quantity : `${quantity.num}/${quantity.den}`;
}

function addFirstObjective(assembly: Assembly, { sense, form }: Objective): void {
  const { builder } = assembly;
  const { terms, constant } = assembly.addObjective(sense, form);
  builder.sense = sense;
  builder.offset = constant;
  for (const [column, coefficient] of terms) builder.cost[assembly.indexOf(column)] = coefficient;
}

/** A later objective has no constant of its own. It counts in a relative allowance, so a column fixed at 1 carries it. */
function priorityOf(assembly: Assembly, { sense, form, within }: Objective, one: Column): Priority {
  const { terms, constant }: Flat = assembly.addObjective(sense, form);
  const all = new Map(terms);
  if (constant !== 0) {
    assembly.indexOf(one);
    all.set(one, constant);
  }
  const named = [...all].map(([{ name }, coefficient]: [Column, Quantity]) => [
    name,
    plainNumber(coefficient),
  ]);
  return { sense, terms: Object.fromEntries(named), ...(within && { within }) };
}

function warnOfFreeViolations(assembly: Assembly, { violations }: Draft): void {
  for (const [name, columns] of violations) {
    if (
      columns.length === 0 ||
      columns.some((column: Column): boolean => assembly.pushOn(column) !== undefined)
    )
      continue;
    assembly.builder.warn(
      `The soft constraints "${name}" have no effect, since no objective or constraint counts their violations.`,
    );
  }
}

export function assemble(draft: Draft): { model: Model; priorities: Priority[] } {
  const assembly = new Assembly(draft, draft.columns);
  const { builder } = assembly;
  builder.name = draft.name;
  for (const [name, row] of draft.rows) within(name, (): void => assembly.addRow(name, row));
  for (const { name, type, columns } of draft.sets) {
    const members = within(name, (): number[] =>
      columns.map((column: Column): number => assembly.indexOf(column)),
    );
    builder.addSet(
      name,
      type,
      members,
      members.map((_: number, k: number): number => k + 1),
    );
  }

  const [first, ...later] = draft.objectives;
  if (first) addFirstObjective(assembly, first);
  const one = continuousColumn(draft, "_one", { lower: 1, upper: 1 });
  const priorities = later.map((objective: Objective): Priority => priorityOf(assembly, objective, one));

  // A function's rows push its arguments, so the later functions come first. One that nothing uses is left out.
  for (const definition of draft.definitions.toReversed()) {
    const push = assembly.pushOn(definition.column);
    if (push) definition.enforce(assembly, push);
  }
  warnOfFreeViolations(assembly, draft);
  return { model: builder.build(), priorities };
}
