// The sections of MPS text that hold the model: ROWS, COLUMNS, RHS, RANGES and BOUNDS.
import {
  add,
  didYouMean,
  isInfinite,
  negate,
  OBJECTIVE_ROW,
  type Quantity,
  readDecimal,
  toNumber,
} from "@pivotkit/model";
import {
  asBound,
  boundLines,
  builder,
  checkReachable,
  SEMI_CONTINUOUS,
  SOS,
  setBound,
  warn,
} from "../draft.js";
import { token } from "../scanner.js";
import { expectEnd, failAt, field, fieldCount, placeOf } from "./lines.js";

/** Stands for the number on the line. */
const GIVEN = null;
type BoundEffect = [lower?: number | typeof GIVEN, upper?: number | typeof GIVEN, isInteger?: true];

const BOUND_TYPES: Readonly<Record<string, BoundEffect | undefined>> = {
  UP: [undefined, GIVEN],
  LO: [GIVEN],
  FX: [GIVEN, GIVEN],
  FR: [-Infinity, Infinity],
  MI: [-Infinity],
  PL: [undefined, Infinity],
  BV: [0, 1, true],
  LI: [GIVEN, undefined, true],
  UI: [undefined, GIVEN, true],
};

interface Row {
  readonly type: string;
  /** In the model. An N row that is dropped has none. */
  index?: number;
  side?: Quantity;
  range?: Quantity;
}

let rows: Map<string, Row>;
/** The name of the first set in each of RHS, RANGES and BOUNDS. */
let firstSets: Record<string, string>;
/** The name of the current set, if it is not the first. */
let ignoredSet: string;
/** The column that COLUMNS is at, and 1 while that lies between integer markers. */
let column: number;
let integerMark: number;
export let section: string;
export let hasObjective: boolean;

export function startSections(): void {
  rows = new Map();
  firstSets = {};
  column = 0;
  integerMark = 0;
  hasObjective = false;
  enter("");
}

export function enter(newSection: string): void {
  section = newSection;
  ignoredSet = "";
}

/** Whether the line is in the section's first set. A line with no set name continues the one before. */
function isInFirstSet(name: string): boolean {
  firstSets[section] ??= name;
  if (name && name !== ignoredSet) {
    ignoredSet = name === firstSets[section] ? "" : name;
    if (ignoredSet) warn(`The ${section} set "${name}" is ignored; only the first set is read.`);
  }
  return !ignoredSet;
}

/** The number in a field that follows its owner's name. */
function boundAt(index: number, kind: string): Quantity {
  return asBound(
    readDecimal(field(index), (hint?: string): never =>
      failAt(index, `a number as the ${kind} of "${field(index - 1)}"`, hint),
    ),
  );
}

/** A field that starts with $ begins a comment. */
function endsAt(index: number): boolean {
  return !field(index) || (field(index)[0] === "$" && !rows.has(field(index)));
}

/** Visits the line's one or two pairs of a row and a value. */
function readPairs(index: number, visit: (row: Row, valueIndex: number) => void): void {
  do {
    if (index > 3) expectEnd(index);
    visit(
      rows.get(field(index)) ?? failAt(index, "a row named in ROWS", didYouMean(field(index), rows.keys())),
      index + 1,
    );
    index += 2;
  } while (!endsAt(index));
}

/** An N row is the objective if it is the first, or the first of the name that OBJNAME wants. */
export function readRow(wantedObjective: string): void {
  const type = field(0).toUpperCase();
  const name = field(1);
  if (!/^[NLGE]$/.test(type)) failAt(0, "a row type (N, L, G or E)");
  if (!name) failAt(1, "the row's name");
  if (!endsAt(2)) expectEnd(2);
  if (rows.has(name)) failAt(1, "a new row name", "Another row has this name.");
  let index: number | undefined;
  if (type !== "N") index = builder.addConstraint(name, -Infinity, Infinity);
  else if (hasObjective || name !== (wantedObjective || name))
    warn(`The N row "${name}" is dropped; only one N row is the objective.`);
  else {
    hasObjective = true;
    builder.objectiveName = name;
    index = OBJECTIVE_ROW;
  }
  rows.set(name, { type, index });
}

export function readColumn(): void {
  if (fieldCount < 5 && !rows.has(field(1))) {
    if (/^['"]?MARKER['"]?$/i.test(field(1))) {
      if (!/^['"]?INT(ORG|END)['"]?$/i.test(field(2)))
        failAt(2, "'INTORG' or 'INTEND'", /SOS/i.test(field(2)) ? SOS : "");
      expectEnd(3);
      integerMark = Number(/ORG/i.test(field(2)));
      return;
    }
    if (/^['"]?MARKER['"]?$/i.test(field(2)) && /^S[12]$/i.test(field(0))) failAt(0, "a column", SOS);
  }
  if (field(0) !== builder.variableNames[column]) column = builder.variable(field(0));
  builder.integer[column] ||= integerMark;
  readPairs(1, (row: Row, index: number): void => {
    const refuse = (hint?: string): never =>
      failAt(index, `a number as the coefficient of "${field(0)}" in row "${field(index - 1)}"`, hint);
    const value = readDecimal(field(index), refuse);
    if (isInfinite(value)) refuse();
    if (row.index !== undefined) builder.addEntry(row.index, column, value, token.line);
  });
}

export function readSides(key: "side" | "range"): void {
  const hasSetName = fieldCount % 2 === 1 || (!rows.has(field(0)) && rows.has(field(1)));
  const isRead = isInFirstSet(hasSetName ? field(0) : "");
  readPairs(Number(hasSetName), (row: Row, index: number): void => {
    const { type } = row;
    const value = boundAt(index, key === "side" ? "right-hand side" : key);
    if (!isRead || row.index === undefined) return;
    if (key === "side" && isInfinite(value)) {
      if (type === "N") failAt(index, "a finite constant for the objective");
      if (type !== "L") checkReachable("lower", value, placeOf(index));
      if (type !== "G") checkReachable("upper", value, placeOf(index));
    }
    if (key === "range" && type === "N") warn("The range on the objective row is ignored.");
    else if (row[key] !== undefined)
      warn(`The ${section} entry of "${field(index - 1)}" is repeated; the last one is used.`);
    row[key] = value;
  });
}

export function readBound(): void {
  const { columnOf } = builder;
  const type = field(0).toUpperCase();
  const effect =
    BOUND_TYPES[type] ??
    failAt(
      0,
      `a bound type (${Object.keys(BOUND_TYPES).join(", ")})`,
      /^S[CI]$/.test(type) ? SEMI_CONTINUOUS : "",
    );
  const [lower, upper, isInteger] = effect;
  const needsValue = effect.includes(GIVEN);
  // Three fields are a set and a column, or a column and a value.
  const hasSetName =
    fieldCount !== 3
      ? fieldCount > 3
      : needsValue
        ? columnOf.has(field(2)) && !columnOf.has(field(1))
        : columnOf.has(field(2)) || !columnOf.has(field(1));
  const index = hasSetName ? 2 : 1;
  const column =
    columnOf.get(field(index)) ??
    failAt(index, "a column named in COLUMNS", didYouMean(field(index), columnOf.keys()));
  const value = needsValue || field(index + 1) ? boundAt(index + 1, "bound") : 0;
  expectEnd(index + 2);
  if (!isInFirstSet(hasSetName ? field(1) : "")) return;
  if (lower !== undefined) setBound("lower", column, lower ?? value, token);
  if (upper !== undefined) setBound("upper", column, upper ?? value, token);
  if (isInteger) builder.integer[column] = 1;
}

/** Turns types, right-hand sides and ranges into bounds, and applies the defaults for bounds that were not given. */
export function finishSections(): void {
  for (const { type, index, side = 0, range = type === "E" ? 0 : Infinity } of rows.values()) {
    if (index === OBJECTIVE_ROW) builder.offset = negate(side);
    else if (index !== undefined && !isInfinite(side)) {
      const isNegative = toNumber(range) < 0;
      const extendsDown = type === "L" || (type === "E" && isNegative);
      const far = add(side, extendsDown === isNegative ? range : negate(range));
      builder.rowLower[index] = extendsDown ? far : side;
      builder.rowUpper[index] = extendsDown ? side : far;
    }
  }
  builder.variableNames.forEach((name: string, column: number): void => {
    if (boundLines.lower[column]) return;
    if (!boundLines.upper[column] && builder.integer[column]) builder.upper[column] = 1;
    if (toNumber(builder.upper[column]) >= 0) return;
    builder.lower[column] = -Infinity;
    builder.warn(
      `"${name}" has a negative upper bound and no lower bound; its lower bound becomes -infinity.`,
      boundLines.upper[column],
    );
  });
  rows.clear();
}
