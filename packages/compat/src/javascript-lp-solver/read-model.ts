import {
  checkAmount,
  checkBound,
  checkObject,
  choose,
  fromNumeral,
  keyLabel,
  refuse,
} from "../shared/checks.js";
import type { Column, Objective, Program, Row } from "../shared/program.js";
import type { ConstraintBound, Model } from "./types.js";

/** A column that measures how far a soft constraint is broken. */
export interface Violation {
  readonly weight: number;
  readonly priority: number;
  readonly entries: Column["entries"];
}

/** The columns are the model's variables, in the order of `names`, and then the violations. */
export interface NamedProgram extends Program {
  readonly names: readonly string[];
  readonly violations: readonly Violation[];
}

function own<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function coefficient(model: Model, variable: string, attribute: string): number {
  const value = fromNumeral(own(model.variables[variable], attribute) ?? 0);
  if (Number.isFinite(value)) return value as number;
  return refuse(`variables${keyLabel(variable)}${keyLabel(attribute)}`, "a finite number", value);
}

export function readBounds(constraint: ConstraintBound, place: string): Row {
  // The original computes with a bound of null, which JavaScript takes for 0.
  const read = (side: "min" | "max" | "equal", absent: number): number =>
    constraint[side] === undefined ? absent : checkBound(constraint[side] ?? 0, `${place}.${side}`);
  if (constraint.equal !== undefined) return { lower: read("equal", 0), upper: read("equal", 0) };
  return { lower: read("min", -Infinity), upper: read("max", Infinity) };
}

/** 0 for a hard constraint. */
export function readPriority({ weight, priority }: ConstraintBound, place: string): number {
  if (priority === undefined) return weight === undefined ? 0 : 1;
  if (typeof fromNumeral(priority) === "number") return checkAmount(priority, `${place}.priority`);
  return choose({ required: 0, strong: 1, medium: 2, weak: 3 }, priority, `${place}.priority`);
}

/** Adds a constraint's rows. A soft one has a row for each side, and an equation's two share one violation. */
function addConstraint(
  constraint: ConstraintBound,
  place: string,
  rows: Row[],
  violations: Violation[],
): void {
  const { lower, upper } = readBounds(constraint, place);
  const priority = readPriority(constraint, place);
  if (priority === 0) {
    rows.push({ lower, upper });
    return;
  }
  const weight = checkAmount(constraint.weight ?? 1, `${place}.weight`);
  if (weight === Infinity) refuse(`${place}.weight`, "a finite number", weight);
  const sides: [row: number, value: number][] = [];
  if (lower > -Infinity) sides.push([rows.push({ lower, upper: Infinity }) - 1, 1]);
  if (upper < Infinity) sides.push([rows.push({ lower: -Infinity, upper }) - 1, -1]);
  const groups = constraint.equal === undefined ? sides.map((side) => [side]) : [sides];
  for (const entries of groups) violations.push({ weight, priority, entries });
}

export function boundedConstraints(
  model: Model,
): [name: string, constraint: ConstraintBound, place: string][] {
  return Object.entries(checkObject(model.constraints, "constraints")).flatMap(([name, constraint]) => {
    if (constraint === "min" || constraint === "max" || constraint === "equal") return [];
    const place = `constraints${keyLabel(name)}`;
    return [[name, checkObject(constraint, place), place]];
  });
}

function readColumn(model: Model, name: string, rowsOf: ReadonlyMap<string, number[]>): Column {
  const entries: [number, number][] = [];
  for (const attribute of Object.keys(checkObject(model.variables[name], `variables${keyLabel(name)}`)))
    for (const row of rowsOf.get(attribute) ?? []) entries.push([row, coefficient(model, name, attribute)]);
  if (own(model.binaries, name)) return { lower: 0, upper: 1, integer: true, entries };
  const lower = own(model.unrestricted, name) ? -Infinity : 0;
  return { lower, upper: Infinity, integer: Boolean(own(model.ints, name)), entries };
}

export function readModel(model: Model): NamedProgram {
  for (const key of ["ints", "binaries", "unrestricted"] as const) {
    const flags = model[key];
    // The original ignores the names in a list, so only an empty one does what it seems to.
    const isEmptyList = Array.isArray(flags) && flags.length === 0;
    if (flags && !isEmptyList && (typeof flags !== "object" || Symbol.iterator in flags))
      refuse(key, "flags by name, as { x: 1 }", flags);
  }
  const rows: Row[] = [];
  const violations: Violation[] = [];
  const rowsOf = new Map<string, number[]>();
  for (const [name, constraint, place] of boundedConstraints(model)) {
    const first = rows.length;
    addConstraint(constraint, place, rows, violations);
    rowsOf.set(
      name,
      Array.from({ length: rows.length - first }, (_, k) => first + k),
    );
  }
  const names = Object.keys(checkObject(model.variables, "variables"));
  const columns = [
    ...names.map((name) => readColumn(model, name, rowsOf)),
    ...violations.map(({ entries }) => ({ lower: 0, upper: Infinity, integer: false, entries })),
  ];
  return { names, violations, columns, rows };
}

/** The objectives by name. A name is an attribute, or else a variable. */
export function readObjectives(model: Model, { names, violations }: NamedProgram): Map<string, Objective> {
  const read = (target: string, sense: unknown, place: string): [string, Objective] => {
    const isAttribute = names.some((name) => Object.hasOwn(model.variables[name], target));
    const costs = names.map((name) =>
      isAttribute ? coefficient(model, name, target) : Number(name === target),
    );
    return [
      target,
      {
        sense: choose({ max: "max", min: "min" } as const, sense, place),
        costs: [...costs, ...violations.map(() => 0)],
      },
    ];
  };
  const { optimize, opType } = model;
  if (typeof optimize !== "object" || optimize === null)
    return new Map([read(optimize, opType ?? "min", "opType")]);
  if (Object.keys(optimize).length === 0) refuse("optimize", "at least one objective", optimize);
  return new Map(
    Object.entries(optimize).map(([target, sense]) => read(target, sense, `optimize${keyLabel(target)}`)),
  );
}
