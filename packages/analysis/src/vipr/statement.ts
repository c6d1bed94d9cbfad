// The model in the checker's own terms, to which a certificate's statement of it is compared.
//
// Each finite side of a row or of a variable is a *half-space* v·x >= t. Its *direction* is v, scaled to whole numbers
// with no common divisor. Two lists of constraints state the same model if they have the same directions, and the same
// largest t in each. So a certificate may reorder, negate or scale rows, and split an equation in two. A bound on an
// integer variable is rounded first. Each of these leaves the set of feasible points as it is.
import type { Model, NumberField } from "@pivotkit/model";
import { show } from "../verify/read.js";
import { commonDivisor, type Quotient, quotients } from "../verify/scalars.js";
import {
  AT_LEAST,
  AT_MOST,
  type Constraint,
  EQUAL,
  sorted,
  toVector,
  type Vector,
  valueAt,
} from "./constraint.js";
import { LENGTH_PER_CONSTRAINT } from "./decoded.js";
import { compare, roundUp } from "./numbers.js";
import { refuse } from "./refusal.js";

const ONE: Quotient = { num: 1n, den: 1n };
const NO_TERMS: Vector = { index: [], nums: [], den: 1n };
/** What a bound of +∞ from below, or of −∞ from above, comes to. */
const ABSURD: Constraint = { vector: NO_TERMS, relation: AT_LEAST, rhs: ONE };

interface HalfSpace {
  readonly key: string;
  readonly direction: Vector;
  readonly least: Quotient;
}

interface Side extends HalfSpace {
  /** A variable, or constraint i at n + i. */
  readonly item: number;
  readonly isLower: boolean;
  isStated: boolean;
}

export function notThisModel(reason: string): never {
  return refuse(`it is about another model: ${reason}`);
}

export class Statement {
  /** In the model's order of variables, as is every vector that this class takes. */
  readonly objective: Vector;
  readonly offset: Quotient;
  /** About how many characters the half-spaces take to write. */
  length = 0;
  /** The tightest of the model's sides in each direction. */
  private readonly sides = new Map<string, Side>();

  constructor(readonly model: Model) {
    const { start, index } = model.matrix;
    const variables = model.variableNames.map((_: string, j: number) => j);
    const costs = variables.map((j: number) => this.number("cost", model.cost, j));
    this.objective = toVector(variables, costs);
    this.offset = this.number("offset", [model.offset], 0);

    const rows = model.constraintNames.map(() => ({ columns: [] as number[], values: [] as Quotient[] }));
    for (const j of variables) {
      this.addSides(j, toVector([j], [ONE]), "lower", "upper", j);
      for (let k = start[j]; k < start[j + 1]; k++) {
        rows[index[k]].columns.push(j);
        rows[index[k]].values.push(this.number("matrix", model.matrix.value, k));
      }
    }
    for (const [i, { columns, values }] of rows.entries()) {
      this.addSides(variables.length + i, toVector(columns, values), "rowLower", "rowUpper", i);
    }
  }

  /** Takes note of a constraint of the certificate, which must be one of the model's or weaker than one. */
  match(name: string, constraint: Constraint): void {
    for (const { key, least } of this.halfSpaces(constraint)) {
      const side = this.sides.get(key);
      if (side === undefined) notThisModel(`its constraint ${show(name)} ${this.describeStranger(key)}`);
      const order = compare(least, side.least);
      if (order > 0) notThisModel(`its constraint ${show(name)} is tighter than ${this.describe(side)}`);
      if (order === 0) side.isStated = true;
    }
  }

  checkAllStated(): void {
    for (const side of this.sides.values()) {
      if (!side.isStated) notThisModel(`it leaves out or loosens ${this.describe(side)}`);
    }
  }

  /** The objective at a point, without its constant. The point must be feasible. */
  evaluate(name: string, { index, nums, den }: Vector): Quotient {
    const { integer, variableNames } = this.model;
    const point = variableNames.map(() => 0n);
    index.forEach((j: number, k: number): void => {
      point[j] = nums[k];
      if (!integer[j] || nums[k] % den === 0n) return;
      const value = quotients.format({ num: nums[k], den });
      refuse(
        `the point ${show(name)} gives the integer variable ${show(variableNames[j])} the value ${value}`,
      );
    });
    for (const side of this.sides.values()) {
      if (compare(valueAt(side.direction, point, den), side.least) >= 0) continue;
      refuse(`the point ${show(name)} breaks ${this.describe(side)}`);
    }
    return valueAt(this.objective, point, den);
  }

  private number(field: NumberField, values: ArrayLike<number>, k: number): Quotient {
    return quotients.fromModel(values[k], this.model.exact[field]?.get(k));
  }

  private addSides(
    item: number,
    vector: Vector,
    lower: "lower" | "rowLower",
    upper: "upper" | "rowUpper",
    k: number,
  ): void {
    for (const field of [lower, upper]) {
      const isLower = field === lower;
      const bounds = this.model[field];
      if (bounds[k] === (isLower ? -Infinity : Infinity)) continue;
      const constraint: Constraint = Number.isFinite(bounds[k])
        ? { vector, relation: isLower ? AT_LEAST : AT_MOST, rhs: this.number(field, bounds, k) }
        : ABSURD;
      for (const half of this.halfSpaces(constraint)) {
        const known = this.sides.get(half.key);
        this.length += half.key.length + LENGTH_PER_CONSTRAINT;
        if (known !== undefined && compare(half.least, known.least) <= 0) continue;
        this.sides.set(half.key, { ...half, item, isLower, isStated: false });
      }
    }
  }

  /** Two for an equation, and none for a true constraint with no terms. */
  private halfSpaces({ vector, relation, rhs }: Constraint): HalfSpace[] {
    const { index, nums, den } = sorted(vector);
    let divisor = 0n;
    for (const num of nums) if (divisor !== 1n) divisor = commonDivisor(num < 0n ? -num : num, divisor);
    const isIntegerBound = index.length === 1 && this.model.integer[index[0]] === 1;
    return (relation === EQUAL ? [1n, -1n] : [BigInt(relation)]).flatMap((sign: bigint): HalfSpace[] => {
      if (index.length === 0)
        return sign * rhs.num > 0n ? [{ key: "", direction: NO_TERMS, least: ONE }] : [];
      const direction = { index, nums: nums.map((num: bigint) => (sign * num) / divisor), den: 1n };
      const least = { num: sign * rhs.num * den, den: rhs.den * divisor };
      const key = `${index.join()} ${direction.nums.join()}`;
      return [{ key, direction, least: isIntegerBound ? roundUp(least) : least }];
    });
  }

  /** Points to a row of the model on the same variables, as that is most likely the one that was changed. */
  private describeStranger(key: string): string {
    const variables = key.slice(0, key.indexOf(" ") + 1);
    const alike = [...this.sides.values()].find(
      (side: Side) => !side.isStated && side.key.startsWith(variables),
    );
    if (alike === undefined || !variables.includes(",")) return "is no row or bound of this one";
    return `has the variables of ${this.ownerOf(alike)}, but other coefficients or another sense`;
  }

  private describe(side: Side): string {
    return `the ${side.isLower ? "lower" : "upper"} bound of ${this.ownerOf(side)}`;
  }

  private ownerOf({ item }: Side): string {
    const { variableNames, constraintNames } = this.model;
    const row = item - variableNames.length;
    return row < 0 ? `variable ${show(variableNames[item])}` : `constraint ${show(constraintNames[row])}`;
  }
}
