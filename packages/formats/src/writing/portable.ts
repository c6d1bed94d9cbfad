// The portable form of a model: one with the same optimal points, and none of the obstacles (see obstacles.ts)
// that can be taken away. It has the same optimum too, but for its sign where a maximum had to become a minimum.
// Each change is noted in the output.
import {
  compare,
  fromRational,
  isInfinite,
  type Model,
  ModelBuilder,
  multiply,
  negate,
  type Quantity,
  quantityAt,
  rational,
  toNumber,
  uniqueNames,
} from "@pivotkit/model";
import { isExtreme, isFreeRow } from "./obstacles.js";
import type { Output } from "./output.js";
import { RowView, type Term } from "./row-view.js";

/** A row whose coefficients span more orders than this has extreme ones in any units. */
const MOST_ORDERS = 12;

function floor(value: Quantity): Quantity {
  if (typeof value === "number") return Math.floor(value);
  const { num, den } = value;
  const remainder = ((num % den) + den) % den;
  return fromRational(rational((num - remainder) / den));
}

function ceiling(value: Quantity): Quantity {
  return negate(floor(negate(value)));
}

/** The power of ten that brings a row's coefficients near 1, if some are extreme and that cures it. Otherwise 0. */
function scalingPower(terms: readonly Term[]): number {
  const sizes = terms.map(([, coefficient]: Term): number => Math.abs(toNumber(coefficient)));
  if (!sizes.some(isExtreme)) return 0;
  const lowest = Math.log10(sizes.reduce((a: number, b: number): number => Math.min(a, b)));
  const highest = Math.log10(sizes.reduce((a: number, b: number): number => Math.max(a, b)));
  return highest - lowest > MOST_ORDERS ? 0 : -Math.round((lowest + highest) / 2);
}

function timesPowerOfTen(value: Quantity, power: number): Quantity {
  if (power === 0 || isInfinite(value)) return value;
  const size = 10n ** BigInt(Math.abs(power));
  return multiply(value, power > 0 ? rational(size) : rational(1n, size));
}

class PortableCopy {
  readonly #model: Model;
  readonly #output: Output;
  readonly #builder: ModelBuilder = new ModelBuilder();
  readonly #freshName: (wanted: string) => string;

  constructor(model: Model, output: Output) {
    this.#model = model;
    this.#output = output;
    this.#freshName = uniqueNames([...model.variableNames, ...model.constraintNames, model.objectiveName]);
  }

  build(format: "lp" | "mps"): Model {
    const builder = this.#builder;
    const { name, sense, objectiveName } = this.#model;
    Object.assign(builder, { name, sense, objectiveName });
    this.#copyVariables();
    this.#copyRows();
    this.#copyLogic();
    this.#moveCrossedBounds();
    this.#moveConstant();
    if (format === "mps" && sense === "max") this.#negateObjective();
    if (format === "lp" && builder.constraintNames.length === 0) {
      const row = this.#freshName("always");
      builder.addConstraint(row, 0, Infinity);
      this.#output.note("A row that always holds was added, since there was none", row);
    }
    return builder.build();
  }

  #copyVariables(): void {
    const model = this.#model;
    const builder = this.#builder;
    for (const [column, name] of model.variableNames.entries()) {
      builder.variable(name);
      const lower = quantityAt(model, "lower", column);
      const upper = quantityAt(model, "upper", column);
      const isInteger = model.integer[column] === 1;
      builder.cost[column] = quantityAt(model, "cost", column);
      builder.integer[column] = model.integer[column];
      builder.lower[column] = isInteger ? ceiling(lower) : lower;
      builder.upper[column] = isInteger ? floor(upper) : upper;
      if (compare(lower, builder.lower[column]) !== 0 || compare(upper, builder.upper[column]) !== 0)
        this.#output.note("The bounds of integer variables were rounded inwards", name);
    }
  }

  #copyRows(): void {
    const model = this.#model;
    const view = new RowView(model);
    for (const [row, name] of model.constraintNames.entries()) {
      if (isFreeRow(model, row)) {
        this.#output.note("Rows with no bounds were left out", name);
        continue;
      }
      const terms = view.terms(row);
      const power = scalingPower(terms);
      if (power !== 0) this.#output.note("Rows were multiplied by a power of ten", `${name} by 1e${power}`);
      const lower = timesPowerOfTen(quantityAt(model, "rowLower", row), power);
      const upper = timesPowerOfTen(quantityAt(model, "rowUpper", row), power);
      const copy = this.#builder.addConstraint(name, lower, upper);
      const indicator = view.indicator(row);
      if (indicator) this.#builder.addIndicator(copy, indicator.column, indicator.value);
      for (const [column, value] of terms)
        this.#builder.addEntry(copy, column, timesPowerOfTen(value, power));
    }
  }

  /** Without bounds that the model may not have, no rows could stand for these. */
  #copyLogic(): void {
    const { sets = [], orZero = [] } = this.#model.logic ?? {};
    for (const { name, type, columns, weights } of sets) this.#builder.addSet(name, type, columns, weights);
    for (const column of orZero) this.#builder.allowZero(column);
  }

  #moveCrossedBounds(): void {
    const builder = this.#builder;
    const mayBeZero = new Set(this.#model.logic?.orZero);
    for (const [column, name] of builder.variableNames.entries()) {
      if (compare(builder.lower[column], builder.upper[column]) <= 0 || mayBeZero.has(column)) continue;
      const row = builder.addConstraint(this.#freshName(`${name}_upper`), -Infinity, builder.upper[column]);
      builder.addEntry(row, column, 1);
      builder.upper[column] = Infinity;
      this.#output.note("Upper bounds below their lower bounds became rows", name);
    }
  }

  /** This also gives a variable to a model that has none. */
  #moveConstant(): void {
    const builder = this.#builder;
    const constant = quantityAt(this.#model, "offset", 0);
    if (constant === 0 && builder.variableNames.length > 0) return;
    const name = this.#freshName("constant");
    const column = builder.variable(name);
    builder.cost[column] = constant;
    builder.lower[column] = 1;
    builder.upper[column] = 1;
    this.#output.note("The objective's constant became the cost of a variable that is fixed at 1", name);
  }

  #negateObjective(): void {
    const builder = this.#builder;
    builder.sense = "min";
    for (const [column, cost] of builder.cost.entries()) builder.cost[column] = negate(cost);
    const advice = "The model's maximum is minus this file's minimum.";
    this.#output.note("The objective was negated, and is minimised", builder.objectiveName, advice);
    this.#output.comment(`The objective was negated. ${advice}`);
  }
}

export function toPortable(model: Model, format: "lp" | "mps", output: Output): Model {
  return new PortableCopy(model, output).build(format);
}
