import {
  compare,
  createModel,
  didYouMean,
  InputError,
  type Model,
  ModelBuilder,
  type PlainNumber,
  type Quantity,
  quantityAt,
} from "@pivotkit/model";
import { checkWhole } from "../checks.js";
import { kleeMinty, perturbedCube } from "./cubes.js";
import { createDraw } from "./draw.js";
import { assignment, transport } from "./networks.js";
import { checkOwnFamily, generateOwn, type ModelFamily } from "./own-family.js";
import { randomPolytope } from "./polytopes.js";
import { avisChvatal, goldfarb, goldfarbShadow, goldfarbSit } from "./worst-cases.js";

/** The name of a family of generated models. */
export type Family =
  | "klee-minty"
  | "perturbed-cube"
  | "random"
  | "degenerate"
  | "transport"
  | "assignment"
  | "avis-chvatal"
  | "goldfarb"
  | "goldfarb-sit";

/** What a family's models are, and what they depend on. */
export interface FamilyInfo {
  readonly description: string;
  /** Whether the seed changes the model. */
  readonly seeded: boolean;
  readonly largestSize: number;
  /** The objective w from which the shadow-vertex rule takes the family's proved path, as the option `shadow`. */
  shadow?(size: number): Readonly<Record<string, PlainNumber>>;
}

/** The options of `generate`. */
export interface GenerateOptions {
  /** Default 1. The cubes ignore it. */
  readonly seed?: number;
  /** For "perturbed-cube": above 0 and below 1/2. Default 0.4. */
  readonly epsilon?: PlainNumber;
  /** For "random" and "degenerate": the number of constraints. Default three times the size. */
  readonly rows?: number;
}

/** The families that `generate` knows. */
export const families: Readonly<Record<Family, FamilyInfo>> = {
  "klee-minty": {
    description: "A squashed cube on which Dantzig's rule takes 2^n - 1 pivots",
    seeded: false,
    largestSize: 400,
  },
  "perturbed-cube": {
    description: "A cube with an improving path through all 2^n vertices",
    seeded: false,
    largestSize: 1000,
  },
  random: { description: "n variables and 3n dense random constraints", seeded: true, largestSize: 1000 },
  degenerate: {
    description: "As random, with half of the constraints through the origin",
    seeded: true,
    largestSize: 1000,
  },
  transport: { description: "Balanced transport from n sources to n sinks", seeded: true, largestSize: 1000 },
  assignment: {
    description: "The cheapest matching of n workers to n jobs",
    seeded: true,
    largestSize: 1000,
  },
  "avis-chvatal": {
    description: "A cube on which Bland's rule takes 2 F(n+1) - 1 pivots, for the Fibonacci numbers F",
    seeded: false,
    largestSize: 400,
  },
  goldfarb: {
    description: "A cube on which the shadow-vertex rule takes 2^n - 1 pivots",
    seeded: false,
    largestSize: 300,
    shadow: goldfarbShadow,
  },
  "goldfarb-sit": {
    description: "A cube on which the steepest edge takes 2^n - 1 pivots",
    seeded: false,
    largestSize: 300,
  },
};

const MOST_ENTRIES = 3_000_000;

function readEpsilon(epsilon: PlainNumber): Quantity {
  let value: Quantity = 0;
  try {
    value = quantityAt(createModel({ sense: "min", objective: { epsilon } }), "cost", 0);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  if (compare(value, 0) > 0 && compare(value, 0.5) < 0) return value;
  throw new InputError(`epsilon must be a number above 0 and below 1/2, not ${String(epsilon)}.`);
}

export function familyName(family: Family | ModelFamily): string {
  return typeof family === "string" ? family : family.name;
}

function checkBuiltIn(family: string): void {
  if (Object.hasOwn(families, family)) return;
  const names = Object.keys(families);
  const hint = didYouMean(family, names) || `The families are ${names.join(", ")}.`;
  throw new InputError(`There is no family "${family}". ${hint}`);
}

/** Refuses what `generate` would refuse, without building the model. */
export function checkFamily(family: Family | ModelFamily, size: number, options: GenerateOptions): void {
  if (typeof family === "string") checkBuiltIn(family);
  else checkOwnFamily(family);
  const { seed, epsilon, rows, ...unknown } = options;
  for (const key in unknown) throw new InputError(`A family has no option "${key}".`);
  const largest = typeof family === "string" ? families[family].largestSize : Infinity;
  checkWhole(`The size of "${familyName(family)}"`, size, 1, largest);
  if (seed !== undefined) checkWhole("The seed", seed);
  if (epsilon !== undefined) {
    if (family !== "perturbed-cube") throw new InputError('Only the family "perturbed-cube" has an epsilon.');
    readEpsilon(epsilon);
  }
  if (rows === undefined) return;
  if (family !== "random" && family !== "degenerate")
    throw new InputError('Only the families "random" and "degenerate" take a number of rows.');
  checkWhole("The number of rows", rows, 1, Math.floor(MOST_ENTRIES / size));
}

/**
 * A model of a family. That of a built-in one has exact numbers and an optimum, and the same arguments give the
 * same model on every platform and in every release.
 */
export function generate(family: Family | ModelFamily, size: number, options: GenerateOptions = {}): Model {
  checkFamily(family, size, options);
  const { seed = 1, epsilon = 0.4, rows = 3 * size } = options;
  if (typeof family !== "string") return generateOwn(family, size, seed);
  const builder = new ModelBuilder();
  const draw = createDraw(seed, size);
  builder.name = `${family}-${size}`;
  if (family === "klee-minty") kleeMinty(builder, size);
  else if (family === "perturbed-cube") perturbedCube(builder, size, readEpsilon(epsilon));
  else if (family === "avis-chvatal") avisChvatal(builder, size);
  else if (family === "goldfarb") goldfarb(builder, size);
  else if (family === "goldfarb-sit") goldfarbSit(builder, size);
  else if (family === "transport") transport(builder, size, draw);
  else if (family === "assignment") assignment(builder, size, draw);
  else randomPolytope(builder, size, rows, family === "degenerate" ? Math.floor(rows / 2) : 0, draw);
  return builder.build();
}
