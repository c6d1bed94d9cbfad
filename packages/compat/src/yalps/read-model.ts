import { checkBound, checkObject, choose, fromNumeral, keyLabel, refuse } from "../shared/checks.js";
import type { Column, Objective, Program, Row } from "../shared/program.js";
import type { Constraint, Model } from "./types.js";

export interface KeyedProgram<Key> extends Program {
  readonly keys: readonly Key[];
  readonly objective: Objective;
}

/** Reads an iterable once, since it may be a generator. An undefined value is an absent one. */
function pairsOf(source: unknown, place: string): (readonly [unknown, unknown])[] {
  const object = checkObject(source, place);
  const pairs = Symbol.iterator in object ? [...(object as Iterable<unknown>)] : Object.entries(object);
  return pairs
    .map((pair) =>
      Array.isArray(pair) ? (pair as [unknown, unknown]) : refuse(place, "[key, value] pairs", pair),
    )
    .filter(([, value]) => value !== undefined);
}

function membership(keys: boolean | Iterable<unknown> | undefined, place: string): (key: unknown) => boolean {
  if (!keys || keys === true) return () => keys === true;
  if (typeof keys !== "object" || !(Symbol.iterator in keys))
    refuse(place, "a boolean or an iterable of keys", keys);
  const members = new Set(keys);
  return (key) => members.has(key);
}

function readRows(constraints: unknown): Map<unknown, Row> {
  const rows = new Map<unknown, Row>();
  for (const [key, constraint] of pairsOf(constraints, "constraints")) {
    const place = `constraints${keyLabel(key)}`;
    const { equal, min, max }: Constraint = checkObject(constraint, place);
    const { lower, upper } = rows.get(key) ?? { lower: -Infinity, upper: Infinity };
    rows.set(key, {
      lower: Math.max(lower, checkBound(equal ?? min ?? -Infinity, place)),
      upper: Math.min(upper, checkBound(equal ?? max ?? Infinity, place)),
    });
  }
  return rows;
}

export function readModel<Key, ConstraintKey>(model: Model<Key, ConstraintKey>): KeyedProgram<Key> {
  checkObject(model, "the model");
  const sense = choose(
    { maximize: "max", minimize: "min" } as const,
    model.direction ?? "maximize",
    "direction",
  );
  const rows = readRows(model.constraints);
  const rowOf = new Map([...rows.keys()].map((key, row) => [key, row]));
  const isInteger = membership(model.integers, "integers");
  const isBinary = membership(model.binaries, "binaries");
  const variables = pairsOf(model.variables, "variables");
  const costs: number[] = [];
  const columns = variables.map(([key, source]): Column => {
    const place = `variables${keyLabel(key)}`;
    const coefficients = new Map(pairsOf(source, place));
    const read = (total: unknown): number => {
      const value = fromNumeral(coefficients.get(total) ?? 0);
      return Number.isFinite(value)
        ? (value as number)
        : refuse(place + keyLabel(total), "a finite number", value);
    };
    costs.push(read(model.objective));
    const entries: [number, number][] = [];
    for (const total of coefficients.keys()) {
      const row = rowOf.get(total);
      if (row !== undefined) entries.push([row, read(total)]);
    }
    return {
      lower: 0,
      upper: isBinary(key) ? 1 : Infinity,
      integer: isBinary(key) || isInteger(key),
      entries,
    };
  });
  return {
    keys: variables.map(([key]) => key as Key),
    columns,
    rows: [...rows.values()],
    objective: { sense, costs },
  };
}
