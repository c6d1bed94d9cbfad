// The keys of a family. They come from a grid, whose keys have one field for each axis, or from a list of records
// or plain values. A key's label, such as "ann,mon", identifies it and goes into its member's name.
import { didYouMean, InputError } from "@pivotkit/model";
import { isList, listOf, refuse, within } from "./checks.js";

/** A list of keys, or a grid: an object that lists the values of each axis. */
export type KeySource = Iterable<unknown> | { readonly [axis: string]: Iterable<unknown> };

/** The keys of a list, or of a grid. */
export type KeyOf<Source> =
  Source extends Iterable<infer Key>
    ? Key
    : { readonly [Axis in keyof Source]: Source[Axis] extends Iterable<infer Value> ? Value : never };

export interface KeyOptions<Key> {
  /** What identifies a record and names its member: a value, or a list of them. The default is its `id` or `name`. */
  key?(key: Key): unknown;
  /** Keeps only the keys that pass. */
  where?(key: Key): boolean;
}

export const KEY_OPTIONS: readonly string[] = ["key", "where"];

/** A `Map` holds at most 2²⁴ entries. For a sparse part of a larger grid, list its keys. */
const MOST_KEYS = 16_000_000;

type Fields = Readonly<Record<string, unknown>>;

const isRecord = (value: unknown): value is Fields => typeof value === "object" && value !== null;

/** Undefined for what cannot name anything, such as NaN or a record with no id and no name. */
function tryLabel(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  if (typeof value === "number") return Number.isFinite(value) ? String(value) : undefined;
  if (value instanceof Date) return value.toJSON()?.replace("T00:00:00.000Z", "");
  if (Array.isArray(value)) {
    const labels = value.map(tryLabel);
    return labels.includes(undefined) ? undefined : labels.join();
  }
  if (isRecord(value)) return tryLabel(value.id ?? value.name);
  return typeof value === "boolean" || typeof value === "bigint" ? String(value) : undefined;
}

function labelOf(value: unknown, role: string): string {
  const hint = isRecord(value) ? "A record needs an id or a name, or the option key." : "";
  return tryLabel(value) ?? refuse(role, value, hint);
}

/** Equal labels stand for the same value, so a copy of a record finds what the record does. */
const identityOf = (value: unknown): unknown => tryLabel(value) ?? value;

/** Every combination of the axes' values. The last axis moves fastest. */
function gridKeys(axes: readonly (readonly [string, readonly unknown[]])[]): Fields[] {
  const count = axes.reduce((product: number, [, values]): number => product * values.length, 1);
  if (count > MOST_KEYS)
    throw new InputError(`A grid may have at most ${MOST_KEYS} keys, and this one has ${count}.`);
  return Array.from({ length: count }, (_: unknown, position: number): Fields => {
    const key: Record<string, unknown> = {};
    let stride = count;
    for (const [axis, values] of axes) {
      stride /= values.length;
      key[axis] = values[Math.floor(position / stride) % values.length];
    }
    return key;
  });
}

/** One level for each field of a partial key. The last level holds the positions of the keys that match. */
type Index = Map<unknown, Index | number[]>;

/** How each family labels its `keys`, so that another family over that same list labels them alike. */
const labelsOfLists: WeakMap<object, (key: never) => string> = new WeakMap();

export class Keys<Key> {
  readonly list: readonly Key[];
  /** The members' names, in the same order. */
  readonly names: string[] = [];
  readonly #family: string;
  readonly #label: (key: Key) => string;
  readonly #positions: Map<string, number> = new Map();
  /** The values that each field may have in a partial key. */
  readonly #values: Map<string, Set<unknown>> = new Map();
  /** The keys before `where` left any out. */
  readonly #unfiltered: readonly Key[];
  readonly #isGrid: boolean;
  /** By the fields of the partial keys that it serves. */
  readonly #indices: Map<string, Index> = new Map();

  constructor(family: string, source: KeySource, { key, where }: KeyOptions<Key>) {
    this.#family = family;
    this.#isGrid = !isList(source);
    if (isList(source)) {
      this.#unfiltered = [...source] as Key[];
      const inherited = labelsOfLists.get(source) as ((key: Key) => string) | undefined;
      this.#label = inherited ?? ((each: Key): string => labelOf(each, "a key"));
    } else {
      const axes = this.#readAxes(source);
      this.#unfiltered = gridKeys(axes) as Key[];
      this.#label = (each: Key): string => gridLabel(axes, each);
    }
    if (key) this.#label = (each: Key): string => labelOf(key(each), "a key from the option key");
    this.list = where ? this.#unfiltered.filter((each: Key): boolean => where(each)) : this.#unfiltered;
    for (const each of this.list) this.#add(each);
    labelsOfLists.set(this.list, this.#label);
  }

  #readAxes(grid: unknown): [string, unknown[]][] {
    if (!isRecord(grid) || Object.keys(grid).length === 0) refuse("a list of keys, or a grid of them", grid);
    return Object.entries(grid).map(([axis, given]: [string, unknown]): [string, unknown[]] => {
      const values = listOf(given as Iterable<unknown>, `a list for the axis ${axis}`);
      this.#values.set(axis, new Set(values.map(identityOf)));
      return [axis, values];
    });
  }

  #add(key: Key): void {
    const label = this.#label(key);
    const position = this.#positions.size;
    this.#positions.set(label, position);
    if (this.#positions.size === position) throw new InputError(`The key (${label}) is repeated.`);
    this.names.push(`${this.#family}(${label})`);
  }

  /** The position of a whole key, or undefined if the family lacks it. */
  find(key: Key): number | undefined {
    return this.#positions.get(within(this.#family, (): string => this.#label(key)));
  }

  positionOf(key: Key): number {
    const position = this.find(key);
    if (position !== undefined) return position;
    const label = this.#label(key);
    const hint = didYouMean(label, this.#positions.keys());
    throw new InputError(`${this.#family} has no key (${label}). ${hint}`.trimEnd());
  }

  /** The positions of the keys that agree with a partial key. Only the first use of its fields reads the family. */
  matching(partial: unknown, orNone: boolean): readonly number[] {
    if (!isRecord(partial)) return within(this.#family, (): never => refuse("a partial key", partial));
    const fields = Object.keys(partial).sort();
    if (fields.length === 0) return [...this.list.keys()];
    let found: Index | number[] | undefined = this.#indexBy(fields);
    for (const field of fields) found = (found as Index | undefined)?.get(identityOf(partial[field]));
    if (found) return found as number[];
    for (const field of fields) this.#checkValue(field, partial[field], orNone);
    return [];
  }

  #indexBy(fields: readonly string[]): Index {
    const signature = JSON.stringify(fields);
    const known = this.#indices.get(signature);
    if (known) return known;
    for (const field of fields) this.#checkField(field);
    const index: Index = new Map();
    for (const [position, key] of this.list.entries()) {
      let level: Index | number[] = index;
      for (const [depth, field] of fields.entries()) {
        const value = identityOf((key as Fields)[field]);
        const next: Index | number[] =
          (level as Index).get(value) ?? (depth < fields.length - 1 ? new Map() : []);
        (level as Index).set(value, next);
        level = next;
      }
      (level as number[]).push(position);
    }
    this.#indices.set(signature, index);
    return index;
  }

  #checkField(field: string): void {
    const has = (key: Key): boolean => isRecord(key) && field in key;
    if (this.#unfiltered.length === 0 || this.#unfiltered.some(has)) return;
    const [first] = this.#unfiltered;
    const hint = didYouMean(field, isRecord(first) ? Object.keys(first) : []);
    throw new InputError(`The keys of ${this.#family} have no field "${field}". ${hint}`.trimEnd());
  }

  /** Known values that no key combines give an empty sum. An unknown value is more likely a slip. */
  #checkValue(field: string, value: unknown, orNone: boolean): void {
    if (value === undefined || Number.isNaN(value)) {
      within(this.#family, (): never => refuse(`a value for ${field}`, value));
    }
    if (orNone) return;
    if (!this.#values.has(field)) {
      this.#values.set(
        field,
        new Set(this.#unfiltered.map((key: Key): unknown => identityOf((key as Fields)[field]))),
      );
    }
    const known = this.#values.get(field) as Set<unknown>;
    if (known.has(identityOf(value))) return;
    const label = tryLabel(value) ?? "that record";
    const nearest = didYouMean(
      label,
      [...known].filter((each: unknown): each is string => typeof each === "string"),
    );
    const hint = nearest || (this.#isGrid ? "" : "Where it is right that none matches, use sumOrZero.");
    throw new InputError(`${this.#family} has no key whose ${field} is ${label}. ${hint}`.trimEnd());
  }
}

function gridLabel(axes: readonly (readonly [string, unknown])[], key: unknown): string {
  if (!isRecord(key)) refuse("a key with a field for each axis", key);
  let label = "";
  for (const [k, [axis]] of axes.entries()) {
    label += (k > 0 ? "," : "") + (tryLabel(key[axis]) ?? labelOf(key[axis], `a value for ${axis}`));
  }
  return label;
}
