// Parsers of flag values for commander, and the flags that several commands share.
import type { Format, InputFormat } from "@pivotkit/formats";
import type { Family } from "@pivotkit/lab";
import { type Command, InvalidArgumentError, Option } from "commander";
import type { MethodName, RuleName } from "pivotkit";

export const FORMATS: readonly Format[] = ["mps", "lp", "json"];
const INPUT_FORMATS: readonly InputFormat[] = [...FORMATS, "lp_solve"];

/** The methods that use no rule. */
export const WHOLE_METHOD_NAMES: readonly MethodName[] = ["criss-cross", "self-dual"];

export const METHOD_NAMES: readonly string[] = ["auto", "primal", "dual", "geometric", ...WHOLE_METHOD_NAMES];

export const RATIO_TEST_NAMES: readonly string[] = ["plain", "harris", "long-step"];

export const RULE_NAMES: readonly RuleName[] = [
  "bland",
  "dantzig",
  "largest-decrement",
  "random",
  "lexicographic",
  "devex",
  "steepest-edge",
  "zadeh",
  "cunningham",
  "shadow-vertex",
  "random-facet",
  "positive-edge",
];

export const FAMILY_NAMES: readonly Family[] = [
  "klee-minty",
  "perturbed-cube",
  "avis-chvatal",
  "goldfarb",
  "goldfarb-sit",
  "random",
  "degenerate",
  "transport",
  "assignment",
];

/** Whether a flag's value is a module's path, and not a name. */
export function isModulePath(value: string): boolean {
  return /[/\\]|\.[cm]?[jt]s$/.test(value);
}

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

function numberParser(wanted: string, accepts: (value: number) => boolean): (text: string) => number {
  return (text: string): number => {
    const value = DECIMAL.test(text.trim()) ? Number(text) : Number.NaN;
    if (!accepts(value)) throw new InvalidArgumentError(`It must be ${wanted}.`);
    return value;
  };
}

export const parseInteger = numberParser("a whole number", Number.isSafeInteger);
export const parseCount = numberParser(
  "a whole number, 0 or more",
  (value: number) => Number.isSafeInteger(value) && value >= 0,
);
export const parsePositiveCount = numberParser(
  "a whole number, 1 or more",
  (value: number) => Number.isSafeInteger(value) && value >= 1,
);
export const parseAmount = numberParser("a number, 0 or more", (value: number) => value >= 0);
export const parseFinite = numberParser("a number", Number.isFinite);
const parseTolerance = numberParser("above 0 and below 1", (value: number) => value > 0 && value < 1);

export type Assignments<T = string> = readonly (readonly [name: string, value: T])[];

/** Adds `x=1,flow(a,b)=2/3` to the pairs of earlier flags. A name may hold commas, so only a value ends at one. */
export function parseAssignments(text: string, earlier: Assignments = []): Assignments {
  const pairs = [...earlier];
  const names = new Set(earlier.map(([name]: readonly [string, string]): string => name));
  const pair = /\s*([^\s,=][^=]*)=([^,=]+)(?:,|$)/y;
  do {
    const match = pair.exec(text);
    if (match === null) throw new InvalidArgumentError("It must be name=value pairs, separated by commas.");
    const name = match[1].trim();
    if (names.has(name)) throw new InvalidArgumentError(`It gives "${name}" twice.`);
    names.add(name);
    pairs.push([name, match[2].trim()]);
  } while (pair.lastIndex < text.length);
  return pairs;
}

const TOLERANCES = ["feasibility", "optimality", "integrality"];

export type Tolerances = Readonly<Record<string, number>>;

function parseTolerances(text: string, earlier: Tolerances = {}): Tolerances {
  const tolerances = { ...earlier };
  for (const [name, value] of parseAssignments(text)) {
    if (!TOLERANCES.includes(name))
      throw new InvalidArgumentError(`The tolerances are ${TOLERANCES.join(", ")}.`);
    tolerances[name] = parseTolerance(value);
  }
  return tolerances;
}

export function toleranceOption(): Option {
  return new Option(
    "--tolerance <name=value>",
    "feasibility (default 1e-7), optimality (1e-7) or integrality (1e-6); may be repeated",
  ).argParser(parseTolerances);
}

/** How to read a model file. */
export interface InputFlags {
  readonly format?: InputFormat;
  readonly maximize?: boolean;
  readonly minimize?: boolean;
}

export const MODEL_FILE = "an MPS, LP or JSON model, which may be gzipped; - is standard input";

export function addInputFlags(command: Command): Command {
  return command
    .optionsGroup("Input:")
    .addOption(
      new Option("--format <format>", "the model's format; detected by default").choices(INPUT_FORMATS),
    )
    .addOption(new Option("--maximize", "maximise, whatever the file says").conflicts("minimize"))
    .option("--minimize", "minimise, whatever the file says");
}
