// A *form* is a model rewritten in a textbook's shape. Each original variable or row is stood for by *parts*: columns
// or rows of the new model, each with a sign. A free variable x = x_plus − x_minus has two. The parts map results back.
import { type Arithmetic, doubleArithmetic } from "../arithmetic.js";
import { byName } from "../by-name.js";
import { InputError } from "../errors.js";
import type { Model } from "../model.js";
import { type Quantity, toNumber } from "../quantity.js";

/** Parts of a result, by name and in its model's own sense. */
export interface FormAnswer<N = number, V extends string = string, C extends string = string> {
  readonly objective?: N;
  readonly values?: Readonly<Record<V, N>>;
  readonly duals?: Readonly<Record<C, N>>;
}

/** A model rewritten in another form, with the means to map its results back. */
export interface Form<V extends string = string, C extends string = string> {
  readonly model: Model;
  /** What was done, a sentence each. */
  readonly changes: readonly string[];
  /** Maps a result for `model` to the original model. Parts that the result cannot give are left out. */
  restore(answer: FormAnswer): FormAnswer<number, V, C>;
  restore<N>(answer: FormAnswer<N>, arithmetic: Arithmetic<N>): FormAnswer<N, V, C>;
}

/** A row or column of the new model that stands for an original one, or for its negation. */
export interface Part {
  readonly index: number;
  readonly sign: number;
}

export interface Mapping {
  /** An original variable is its shift plus the signed sum of its parts. */
  readonly variableParts: readonly (readonly Part[])[];
  readonly shifts?: readonly Quantity[];
  /** An original row's dual is the signed sum of its parts, times `objectiveSign`. */
  readonly rowParts: readonly (readonly Part[])[];
  readonly objectiveSign: number;
  /** Whether variables became rows and rows variables, so that values and duals change places. */
  readonly isTransposed?: boolean;
}

/** Big integers enter an `Arithmetic` in pieces that a double holds exactly. */
const PIECE_BITS = 48;

function fromBigInt<N>(value: bigint, arithmetic: Arithmetic<N>): N {
  if (Number.isSafeInteger(Number(value))) return arithmetic.fromNumber(Number(value));
  const low = Number(BigInt.asUintN(PIECE_BITS, value));
  const high = fromBigInt(value >> BigInt(PIECE_BITS), arithmetic);
  return arithmetic.add(
    arithmetic.multiply(high, arithmetic.fromNumber(2 ** PIECE_BITS)),
    arithmetic.fromNumber(low),
  );
}

function fromQuantity<N>(value: Quantity, arithmetic: Arithmetic<N>): N {
  if (typeof value === "number" || !arithmetic.exact) return arithmetic.fromNumber(toNumber(value));
  return arithmetic.divide(fromBigInt(value.num, arithmetic), fromBigInt(value.den, arithmetic));
}

function signedSum<N>(
  parts: readonly Part[],
  names: readonly string[],
  given: Readonly<Record<string, N>>,
  arithmetic: Arithmetic<N>,
): N {
  let sum = arithmetic.zero;
  for (const { index, sign } of parts) {
    const name = names[index];
    if (!Object.hasOwn(given, name))
      throw new InputError(`The result has no "${name}", so it is not for this form.`);
    if (!arithmetic.exact && typeof given[name] !== "number") {
      throw new InputError(`"${name}" is not a double. To restore fractions, pass their arithmetic too.`);
    }
    sum = sign > 0 ? arithmetic.add(sum, given[name]) : arithmetic.subtract(sum, given[name]);
  }
  return sum;
}

export function createForm<V extends string, C extends string>(
  original: Model<V, C>,
  model: Model,
  changes: readonly string[],
  { variableParts, shifts, rowParts, objectiveSign, isTransposed }: Mapping,
): Form<V, C> {
  function restore<N>(
    answer: FormAnswer<N>,
    arithmetic: Arithmetic<N> = doubleArithmetic as unknown as Arithmetic<N>,
  ): FormAnswer<N, V, C> {
    const valueNames = isTransposed ? model.constraintNames : model.variableNames;
    const dualNames = isTransposed ? model.variableNames : model.constraintNames;
    const values = isTransposed ? answer.duals : answer.values;
    const duals = isTransposed ? answer.values : answer.duals;
    const oriented = (value: N): N => (objectiveSign > 0 ? value : arithmetic.negate(value));

    function restoreValues(given: Readonly<Record<string, N>>): Record<V, N> {
      return byName(original.variableNames, (j: number): N => {
        const shift = fromQuantity(shifts?.[j] ?? 0, arithmetic);
        return arithmetic.add(shift, signedSum(variableParts[j], valueNames, given, arithmetic));
      });
    }

    function restoreDuals(given: Readonly<Record<string, N>>): Record<C, N> {
      return byName(
        original.constraintNames,
        (i: number): N => oriented(signedSum(rowParts[i], dualNames, given, arithmetic)),
      );
    }

    return {
      ...(answer.objective !== undefined && { objective: oriented(answer.objective) }),
      ...(values && { values: restoreValues(values) }),
      ...(duals && { duals: restoreDuals(duals) }),
    };
  }
  return { model, changes, restore };
}
