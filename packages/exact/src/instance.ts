import { checkNumbers, type Instance, type Model, type NumberField, refuseLogic } from "@pivotkit/model";
import { fractionArithmetic, fromNumber, negate } from "./arithmetic.js";
import { cancel, type Fraction } from "./fraction.js";

/** The model in fractions. Each number has the value that was written: 0.1 is 1/10. */
export function exactInstance(given: Model): Instance<Fraction> {
  const model = checkNumbers(given);
  refuseLogic(model);
  // A model repeats few numbers many times, and reading the decimal of a double is slow.
  const known = new Map<number, Fraction>();
  const convert = (field: NumberField, doubles: ArrayLike<number>): Fraction[] => {
    const fractions = Array.from(doubles, (double: number): Fraction => {
      let value = known.get(double);
      if (value === undefined) {
        value = fromNumber(double);
        known.set(double, value);
      }
      return value;
    });
    for (const [at, { num, den }] of model.exact[field] ?? []) fractions[at] = cancel(num, den);
    return fractions;
  };
  const cost = convert("cost", model.cost);
  return {
    model,
    problem: {
      matrix: { ...model.matrix, value: convert("matrix", model.matrix.value) },
      cost: model.sense === "max" ? cost.map(negate) : cost,
      lower: convert("lower", model.lower),
      upper: convert("upper", model.upper),
      rowLower: convert("rowLower", model.rowLower),
      rowUpper: convert("rowUpper", model.rowUpper),
    },
    offset: convert("offset", [model.offset])[0],
    arithmetic: fractionArithmetic,
  };
}
