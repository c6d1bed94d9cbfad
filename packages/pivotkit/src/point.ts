import { fraction } from "@pivotkit/exact";
import {
  byName,
  checkFitsDoubles,
  createModel,
  exactValue,
  InputError,
  type Instance,
  ModelError,
  type NumberField,
  type PlainNumber,
  unknownName,
} from "@pivotkit/model";

/** A user's numbers by name, read as those of a model are. `place` says where they stand, for errors. */
export function readPoint<N>(
  { arithmetic }: Instance<N>,
  point: Readonly<Record<string, PlainNumber | undefined>>,
  place: string,
): Record<string, N> {
  try {
    const carrier = createModel({ sense: "min", objective: point });
    if (!arithmetic.exact)
      checkFitsDoubles(
        carrier,
        (_: NumberField, j: number): string => `value of "${carrier.variableNames[j]}" in ${place}`,
      );
    return byName(carrier.variableNames, (j: number): N => {
      if (!arithmetic.exact) return carrier.cost[j] as N;
      const { num, den } = exactValue(carrier, "cost", j);
      return fraction(num, den) as N;
    });
  } catch (error) {
    throw error instanceof ModelError
      ? new InputError(error.message.replace("objective", (): string => place))
      : error;
  }
}

/** Finds a variable's column, or says that `source` names one that the model lacks. */
export function columnFinder({ model }: Instance<unknown>, source: string): (name: string) => number {
  const columns = new Map(model.variableNames.map((name: string, j: number) => [name, j]));
  return (name: string): number => {
    const column = columns.get(name);
    if (column !== undefined) return column;
    throw unknownName(
      `${source} names "${name}", which is not a variable of the model.`,
      name,
      model.variableNames,
    );
  };
}

/** The option `start`, or another of its shape, by column. A variable that it does not name has no value. */
export function readStart<N>(
  instance: Instance<N>,
  start: Readonly<Record<string, PlainNumber | undefined>>,
  option: string = "start",
): (N | undefined)[] {
  const columnOf = columnFinder(instance, option);
  const values: (N | undefined)[] = [];
  for (const [name, value] of Object.entries(readPoint(instance, start, option)))
    values[columnOf(name)] = value;
  return values;
}
