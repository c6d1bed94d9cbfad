// A conflict as the page shows it. The library names its constraints and the bounds that may take part.
// Solving these alone tells whether the variables must be whole for them to clash, and which sides are needed.
import { formatConstraint } from "@pivotkit/formats";
import { quantityAt, relaxLogic, toText, withBounds } from "@pivotkit/model";
import { type Conflict, type Model, type Result, solve } from "pivotkit";
import type { ConflictReport, Side } from "./protocol.js";
import { needsSearch } from "./search.js";
import type { Numeric } from "./trace.js";

type Bound = Conflict<Numeric>["bounds"][number];
type Field = "lower" | "upper" | "rowLower" | "rowUpper";

/** The most variables of a model that has a picture, in which a needless side would be marked. */
const MOST_DRAWN_VARIABLES = 3;
/** Without its bounds an integer model may have a search that never ends. A side then stays in the conflict. */
const TEST_NODES = 200;

function keyOf({ kind, side, name }: Side): string {
  return `${kind} ${side} ${name}`;
}

/** The model with no objective, and no sides but these. */
function restrictedTo(model: Model, sides: readonly Side[]): Model {
  const kept = new Set(sides.map(keyOf));
  const drop = (limits: Float64Array, kind: Side["kind"], side: Side["side"]): void => {
    for (const [k, name] of (kind === "bound" ? model.variableNames : model.constraintNames).entries())
      if (!kept.has(keyOf({ kind, side, name }))) limits[k] = side === "lower" ? -Infinity : Infinity;
  };
  return withBounds(
    { ...model, cost: new Float64Array(model.cost.length) },
    (bounds: Pick<Model, Field>): void => {
      drop(bounds.lower, "bound", "lower");
      drop(bounds.upper, "bound", "upper");
      drop(bounds.rowLower, "constraint", "lower");
      drop(bounds.rowUpper, "constraint", "upper");
    },
  );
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

/** Leaves out each side in turn, for good if the others still clash. */
function neededSides(listed: readonly Side[], clash: (sides: readonly Side[]) => boolean): readonly Side[] {
  let sides = listed;
  for (const candidate of listed.toReversed()) {
    const others = sides.filter((side: Side): boolean => side !== candidate);
    if (clash(others)) sides = others;
  }
  return sides;
}

function boundLines(model: Model, sides: readonly Side[]): string[] {
  const columns = new Map(model.variableNames.map((name: string, j: number): [string, number] => [name, j]));
  return sides
    .filter(({ kind }: Side): boolean => kind === "bound")
    .map(({ name, side }: Side): string => {
      const limit = toText(quantityAt(model, side, columns.get(name) as number));
      return `${name} ${side === "lower" ? ">=" : "<="} ${limit}`;
    });
}

export function describeConflict(model: Model, { conflict }: Result<Numeric>): ConflictReport | undefined {
  if (conflict === undefined) return undefined;
  const isDrawn = model.variableNames.length <= MOST_DRAWN_VARIABLES;
  const clash = (sides: readonly Side[], relax: boolean): boolean => {
    const options = relax ? { relax } : { nodeLimit: TEST_NODES };
    return (
      solve(restrictedTo(relaxLogic(model), sides), { ...options, exact: isDrawn }).status === "infeasible"
    );
  };
  const listed = sidesOf(conflict);
  const needsMore = needsSearch(model) && !clash(listed, true);
  const sides = isDrawn
    ? neededSides(listed, (some: readonly Side[]): boolean => clash(some, !needsMore))
    : listed;
  const integers = needsMore ? integersIn(model, sides) : [];
  const lines = [
    ...conflict.constraints.map((name: string): string => formatConstraint(model, name)),
    ...boundLines(model, sides),
    ...(integers.length > 0 ? [`${integers.join(", ")} integer`] : []),
    ...(needsMore && model.logic !== undefined ? ["the logical constraints"] : []),
  ];
  return { sides, integers, lines, minimal: conflict.minimal };
}
