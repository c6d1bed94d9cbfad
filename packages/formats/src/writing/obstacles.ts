// An obstacle is something in a model that we can write, and read back, but that keeps another solver from
// getting the same optimum. Each has a warning that names those solvers and says what to do.
import { compare, type Indicator, type Model, type OrderedSet, quantityAt, shortened } from "@pivotkit/model";
import {
  HUGE,
  LARGE_COEFFICIENT,
  LARGEST_SEMI_CONTINUOUS,
  LONGEST_PORTABLE_NAME,
  TINY_COEFFICIENT,
} from "./limits.js";
import { type Output, USE_PORTABLE } from "./output.js";

interface Obstacle {
  /** What happens elsewhere, for each format in which it is an obstacle. */
  readonly lp?: string;
  readonly mps?: string;
  readonly advice: string;
  /** The names of its places in the model. */
  find(model: Model): readonly string[];
}

const RESCALE = "Change the units.";

export function isFreeRow({ rowLower, rowUpper }: Model, row: number): boolean {
  return rowLower[row] === -Infinity && rowUpper[row] === Infinity;
}

export function isExtreme(coefficient: number): boolean {
  const size = Math.abs(coefficient);
  return size <= TINY_COEFFICIENT || size >= LARGE_COEFFICIENT;
}

function isHuge(value: number): boolean {
  return Math.abs(value) >= HUGE && Number.isFinite(value);
}

function isFractional(bound: number): boolean {
  return Number.isFinite(bound) && !Number.isInteger(bound);
}

function isLongName(name: string): boolean {
  // No character takes more than three bytes for each of its code units.
  if (3 * name.length <= LONGEST_PORTABLE_NAME) return false;
  return new TextEncoder().encode(name).length > LONGEST_PORTABLE_NAME;
}

function objectiveIf(model: Model, holds: boolean): string[] {
  return holds ? [model.objectiveName] : [];
}

function variablesWith({ variableNames }: Model, test: (column: number) => boolean): string[] {
  return variableNames.filter((_: string, column: number): boolean => test(column));
}

function rowsWith({ constraintNames }: Model, test: (row: number) => boolean): string[] {
  return constraintNames.filter((_: string, row: number): boolean => test(row));
}

function namesWith(model: Model, test: (name: string) => boolean): string[] {
  return [model.variableNames, model.constraintNames, [model.objectiveName]].flatMap(
    (names: readonly string[]): string[] => names.filter(test),
  );
}

function rowsWithExtremes(model: Model): string[] {
  const { index, value } = model.matrix;
  const rows = new Set<number>();
  for (let k = 0; k < value.length; k++) if (isExtreme(value[k])) rows.add(index[k]);
  return rowsWith(model, (row: number): boolean => rows.has(row));
}

function inBoth(effect: string): Pick<Obstacle, "lp" | "mps"> {
  return { lp: effect, mps: effect };
}

function obstacles(): Obstacle[] {
  return [
    {
      lp: "Cbc drops the objective's constant, and GLPK (glpsol) refuses it",
      mps: "GLPK (glpsol) and lp_solve read the objective's constant with the other sign",
      advice: USE_PORTABLE,
      find: (model: Model): string[] => objectiveIf(model, model.offset !== 0),
    },
    {
      mps: "Cbc ignores OBJSENSE MAX and minimises, and GLPK (glpsol) refuses it",
      advice: `Write LP for them. Or ${USE_PORTABLE.toLowerCase()}`,
      find: (model: Model): string[] => objectiveIf(model, model.sense === "max"),
    },
    {
      lp: "GLPK (glpsol) refuses a row with no bounds",
      advice: USE_PORTABLE,
      find: (model: Model): string[] => rowsWith(model, (row: number): boolean => isFreeRow(model, row)),
    },
    {
      lp: "GLPK (glpsol) refuses a model with no rows",
      advice: USE_PORTABLE,
      find: (model: Model): string[] => objectiveIf(model, model.matrix.rows === 0),
    },
    {
      lp: "GLPK (glpsol) refuses a model with no variables",
      mps: "lp_solve refuses a model with no variables",
      advice: USE_PORTABLE,
      find: (model: Model): string[] => objectiveIf(model, model.matrix.columns === 0),
    },
    {
      ...inBoth(
        "GLPK (glpsol) refuses an integer variable with a fractional bound, and lp_solve may misjudge it",
      ),
      advice: USE_PORTABLE,
      find: (model: Model): string[] =>
        variablesWith(
          model,
          (j: number): boolean =>
            model.integer[j] === 1 && (isFractional(model.lower[j]) || isFractional(model.upper[j])),
        ),
    },
    {
      lp: "GLPK (glpsol) refuses a variable whose bounds cross",
      mps: "GLPK (glpsol), Cbc and lp_solve refuse a variable whose bounds cross",
      advice: USE_PORTABLE,
      find: (model: Model): string[] =>
        variablesWith(
          model,
          (j: number): boolean => compare(quantityAt(model, "lower", j), quantityAt(model, "upper", j)) > 0,
        ),
    },
    {
      lp: "GLPK (glpsol) refuses names outside ASCII, and Cbc may misread them",
      advice: USE_PORTABLE,
      find: (model: Model): string[] => namesWith(model, (name: string): boolean => /\P{ASCII}/u.test(name)),
    },
    {
      lp: "GLPK (glpsol) and Cbc may refuse names this long",
      mps: "GLPK (glpsol), Cbc, SCIP and lp_solve may refuse names this long",
      advice: USE_PORTABLE,
      find: (model: Model): string[] => namesWith(model, isLongName),
    },
    {
      ...inBoth(
        "HiGHS and SCIP drop coefficients of 1e-9 or less, as GLPK (glpsol), Cbc and lp_solve do smaller ones, and HiGHS refuses those of 1e15 or more",
      ),
      advice: `${RESCALE} The portable mode does so for a row whose coefficients are alike in size.`,
      find: rowsWithExtremes,
    },
    {
      ...inBoth(
        "Bounds and costs of 1e20 or more are infinite to HiGHS, SCIP and Cbc, and those of 1e30 or more may be so to lp_solve and pivotkit",
      ),
      advice: RESCALE,
      find: (model: Model): string[] => [
        ...objectiveIf(model, isHuge(model.offset)),
        ...variablesWith(
          model,
          (j: number): boolean => isHuge(model.cost[j]) || isHuge(model.lower[j]) || isHuge(model.upper[j]),
        ),
        ...rowsWith(model, (i: number): boolean => isHuge(model.rowLower[i]) || isHuge(model.rowUpper[i])),
      ],
    },
    {
      ...inBoth(
        "HiGHS, GLPK (glpsol), Cbc and lp_solve refuse or ignore indicators and these special ordered sets",
      ),
      advice: "Use SCIP, or state them with binary variables and bounds.",
      find: ({ logic, constraintNames }: Model): string[] => [
        ...(logic?.indicators.map(({ row }: Indicator): string => constraintNames[row]) ?? []),
        ...(logic?.sets.map(({ name }: OrderedSet): string => name) ?? []),
      ],
    },
    {
      ...inBoth("GLPK (glpsol), Cbc and lp_solve may refuse or misread semi-continuous variables"),
      advice: "Use a solver that has them, or state them with binary variables and bounds.",
      find: ({ logic, variableNames }: Model): string[] =>
        logic?.orZero.map((column: number): string => variableNames[column]) ?? [],
    },
    {
      ...inBoth("HiGHS takes a semi-continuous variable only with bounds from 0 to 100,000"),
      advice: "Give it such bounds.",
      find: ({ logic, variableNames, lower, upper }: Model): string[] =>
        logic?.orZero
          .filter((j: number): boolean => lower[j] < 0 || upper[j] > LARGEST_SEMI_CONTINUOUS)
          .map((j: number): string => variableNames[j]) ?? [],
    },
  ];
}

/** The model must have the names that are written. */
export function warnOfObstacles(model: Model, format: "lp" | "mps", output: Output): void {
  for (const obstacle of obstacles()) {
    const effect = obstacle[format];
    if (effect === undefined) continue;
    for (const place of obstacle.find(model)) output.note(effect, shortened(place), obstacle.advice);
  }
}
