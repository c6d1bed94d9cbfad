// The logical constraints of the plain form: a constraint's `when`, and the special ordered sets under `sos`.
import type { ModelBuilder } from "../builder.js";
import { compare, toNumber } from "../quantity.js";
import { type Path, refuse, refuseKey } from "./model-error.js";
import { forEachNamed, readFields, readNumber } from "./values.js";

/** A row's `when`. It is checked once the variables' bounds have been read. */
export interface Condition {
  readonly row: number;
  readonly path: Path;
  readonly when: unknown;
}

/** Returns the column of the binary variable. */
export function readCondition(builder: ModelBuilder, { row, path, when }: Condition): number {
  const pairs: [string, unknown][] = [];
  forEachNamed(when, path, (value: unknown, name: string): void => void pairs.push([name, value]));
  if (pairs.length !== 1) refuse(path, "one binary variable and its value, such as { open: 1 }", when);
  const [[name, value]] = pairs;
  if (value !== 0 && value !== 1) refuse([...path, name], "0 or 1", value);
  const column = builder.columnOf.get(name) ?? -1;
  const isBinary =
    builder.integer[column] === 1 &&
    compare(builder.lower[column], 0) >= 0 &&
    compare(builder.upper[column], 1) <= 0;
  if (!isBinary) refuseKey(path, "a binary variable", name, "Give it binary: true under variables.");
  builder.addIndicator(row, column, value);
  return column;
}

/** Returns the columns of the set. */
export function readSet(builder: ModelBuilder, name: string, set: unknown): number[] {
  const path = ["sos", name];
  const { type, weights } = readFields(set, path, ["type", "weights"]);
  if (type !== 1 && type !== 2) refuse([...path, "type"], "1 or 2", type);
  const columnByWeight = new Map<number, number>();
  forEachNamed(weights, [...path, "weights"], (given: unknown, member: string): void => {
    const weight = toNumber(readNumber(given, [...path, "weights"], member));
    if (columnByWeight.has(weight))
      refuse([...path, "weights", member], "a weight that no other member has", given);
    columnByWeight.set(weight, builder.variable(member));
  });
  const columns = [...columnByWeight.values()];
  builder.addSet(name, type, columns, [...columnByWeight.keys()]);
  return columns;
}
