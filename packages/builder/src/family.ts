import type { PlainNumber } from "@pivotkit/model";
import { readFinite, within } from "./checks.js";
import { Expression } from "./expression.js";
import type { Keys } from "./keys.js";
import { type Linear, scaled, total } from "./linear.js";

/** Some of a key's fields. */
export type PartialKey<Key> = Key extends object ? Partial<Key> : never;

/** A constraint of the model. */
export interface Constraint {
  /** Its name in the model and in results, such as "cover(mon,early)". */
  readonly name: string;
  readonly kind: "constraint";
}

/** Variables, expressions or constraints: one member for each key. */
export class Family<Key, Member> {
  readonly name: string;
  /** In the order of the list or the grid. */
  readonly keys: readonly Key[];
  /** In the order of `keys`. */
  readonly members: readonly Member[];
  /** @internal */
  protected readonly index: Keys<Key>;

  /** @internal */
  constructor(name: string, index: Keys<Key>, members: readonly Member[]) {
    this.name = name;
    this.keys = index.list;
    this.members = members;
    this.index = index;
  }

  /** The member of a key. A grid passes over any fields beyond its axes. An unknown key throws. */
  at(key: Key): Member {
    return this.members[this.index.positionOf(key)];
  }

  has(key: Key): boolean {
    return this.index.find(key) !== undefined;
  }
}

/** A family whose members can be added up. */
export class ExpressionFamily<Key, Member extends Expression = Expression> extends Family<Key, Member> {
  /** The sum of all members, each times its weight if there is one. */
  sum(weight?: (key: Key) => PlainNumber): Expression;
  /** The sum of the members whose keys agree with `partial`. A value that no key has in that field throws. */
  sum(partial: PartialKey<Key>, weight?: (key: Key) => PlainNumber): Expression;
  sum(...given: [unknown?, ((key: Key) => PlainNumber)?]): Expression {
    const [first, second] = given;
    if (given.length > 0 && typeof first !== "function")
      return this.#sumAt(this.index.matching(first, false), second);
    return this.#sumAt(this.keys.keys(), first as typeof second);
  }

  /** As `sum`, for values that may rightly be in no key, such as a town that no lane leads to. */
  sumOrZero(partial: PartialKey<Key>, weight?: (key: Key) => PlainNumber): Expression {
    return this.#sumAt(this.index.matching(partial, true), weight);
  }

  #sumAt(positions: Iterable<number>, weight?: (key: Key) => PlainNumber): Expression {
    const parts: Linear[] = [];
    for (const position of positions) {
      const { form } = this.members[position];
      if (weight === undefined) parts.push(form);
      else
        parts.push(
          scaled(
            form,
            within(this.index.names[position], () => readFinite(weight(this.keys[position]), "weight")),
          ),
        );
    }
    return new Expression(total(parts));
  }
}
