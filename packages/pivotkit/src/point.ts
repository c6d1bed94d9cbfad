import { fraction } from "@pivotkit/exact";
import {
  byName,
  createModel,
  exactValue,
  InputError,
  type Instance,
  ModelError,
  type PlainNumber,
} from "@pivotkit/model";

/** A user's numbers by name, read as those of a model are. `place` says where they stand, for errors. */
export function readPoint<N>(
  { arithmetic }: Instance<N>,
  point: Readonly<Record<string, PlainNumber | undefined>>,
  place: string = "start",
): Record<string, N> {
  try {
    const carrier = createModel({ sense: "min", objective: point });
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
