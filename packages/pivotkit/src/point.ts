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

/** A user's point in the solve's number type. Its numbers are read as those of a model are. */
export function readPoint<N>(
  { arithmetic }: Instance<N>,
  point: Readonly<Record<string, PlainNumber | undefined>>,
): Record<string, N> {
  try {
    const carrier = createModel({ sense: "min", objective: point });
    return byName(carrier.variableNames, (j: number): N => {
      if (!arithmetic.exact) return carrier.cost[j] as N;
      const { num, den } = exactValue(carrier, "cost", j);
      return fraction(num, den) as N;
    });
  } catch (error) {
    throw error instanceof ModelError ? new InputError(error.message.replace("objective", "start")) : error;
  }
}
