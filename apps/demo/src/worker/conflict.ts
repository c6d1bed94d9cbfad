// A conflict as the page shows it. The library names its constraints and the bounds that may take part.
// Solving these alone tells whether the variables must be whole for them to clash, and which sides are needed.
import { formatConstraint } from "@pivotkit/formats";
import { quantityAt, type Rational, toText } from "@pivotkit/model";
import { type Conflict, type Model, type Result, solve } from "pivotkit";
import type { ConflictReport, Side } from "./protocol.js";
import type { Numeric } from "./trace.js";

type Bound = Conflict<Numeric>["bounds"][number];
type Field = "lower" | "upper" | "rowLower" | "rowUpper";

/** The most variables of a model that has a picture, in which a needless side would be marked. */
const MOST_DRAWN_VARIABLES = 3;
/** Without its bounds an integer model may have a search that never ends. A side then stays in the conflict. */
const TEST_NODES = 200;

/** The model with no objective, and no sides but these. */
function restrictedTo(model: Model, sides: readonly Side[]): Model {
  const restrict = (
    field: Field,
    kind: Side["kind"],
    side: Side["side"],
  ): [Float64Array, Map<number, Rational>] => {
    const names = kind === "bound" ? model.variableNames : model.constraintNames;
    const kept = new Set(
      sides
        .filter((one: Side): boolean => one.kind === kind && one.side === side)
        .map(({ name }: Side): string => name),
    );
    const none = side === "lower" ? -Infinity : Infinity;
    return [
      model[field].map((limit: number, k: number): number => (kept.has(names[k]) ? limit : none)),
      new Map(
        [...(model.exact[field] ?? [])].filter(([k]: [number, Rational]): boolean => kept.has(names[k])),
      ),
    ];
  };
  const [lower, exactLower] = restrict("lower", "bound", "lower");
  const [upper, exactUpper] = restrict("upper", "bound", "upper");
  const [rowLower, exactRowLower] = restrict("rowLower", "constraint", "lower");
  const [rowUpper, exactRowUpper] = restrict("rowUpper", "constraint", "upper");
  const exact = {
    matrix: model.exact.matrix ?? new Map(),
    lower: exactLower,
    upper: exactUpper,
    rowLower: exactRowLower,
    rowUpper: exactRowUpper,
  };
  return { ...model, cost: new Float64Array(model.cost.length), lower, upper, rowLower, rowUpper, exact };
}

/** Both sides of each constraint, and the bounds that are listed. */
function sidesOf({ constraints, bounds }: Conflict<Numeric>): Side[] {
  return [
    ...constraints.flatMap((name: string): Side[] => [
      { kind: "constraint", name, side: "lower" },
      { kind: "constraint", name, side: "upper" },
    ]),
    ...bounds.map(({ variable, side }: Bound): Side => ({ kind: "bound", name: variable, side })),
  ];
}

/** The integer variables that the sides speak of. */
function integersIn(
  { matrix, integer, variableNames, constraintNames }: Model,
  sides: readonly Side[],
): string[] {
  const named = (kind: Side["kind"]): Set<string> =>
    new Set(sides.filter((one: Side): boolean => one.kind === kind).map(({ name }: Side): string => name));
  const [rows, bounded] = [named("constraint"), named("bound")];
  const isInRows = (j: number): boolean => {
    for (let k = matrix.start[j]; k < matrix.start[j + 1]; k++)
      if (rows.has(constraintNames[matrix.index[k]])) return true;
    return false;
  };
  return variableNames.filter(
    (name: string, j: number): boolean => integer[j] === 1 && (bounded.has(name) || isInRows(j)),
  );
}

export function describeConflict(model: Model, { conflict }: Result<Numeric>): ConflictReport | undefined {
  if (conflict === undefined) return undefined;
  const isDrawn = model.variableNames.length <= MOST_DRAWN_VARIABLES;
  const clash = (sides: readonly Side[], relax: boolean): boolean => {
    const options = relax ? { relax } : { nodeLimit: TEST_NODES };
    return solve(restrictedTo(model, sides), { ...options, exact: isDrawn }).status === "infeasible";
  };
  let sides = sidesOf(conflict);
  const needsIntegers = model.integer.includes(1) && !clash(sides, true);
  // Bounds go first, so that every constraint that the library found necessary keeps a side.
  for (const candidate of isDrawn ? sides.toReversed() : []) {
    const others = sides.filter((side: Side): boolean => side !== candidate);
    if (clash(others, !needsIntegers)) sides = others;
  }

  const integers = needsIntegers ? integersIn(model, sides) : [];
  const isNeeded = ({ variable, side }: Bound): boolean =>
    !isDrawn ||
    sides.some((one: Side): boolean => one.kind === "bound" && one.name === variable && one.side === side);
  const columns = new Map(model.variableNames.map((name: string, j: number): [string, number] => [name, j]));
  const lines = [
    ...conflict.constraints.map((name: string): string => formatConstraint(model, name)),
    ...conflict.bounds.filter(isNeeded).map(({ variable, side }: Bound): string => {
      const limit = toText(quantityAt(model, side, columns.get(variable) as number));
      return `${variable} ${side === "lower" ? ">=" : "<="} ${limit}`;
    }),
    ...(integers.length > 0 ? [`${integers.join(", ")} integer`] : []),
  ];
  return { sides, integers, lines, minimal: conflict.minimal };
}
