import { InputError } from "@pivotkit/model";
import { refuse } from "../shared/checks.js";
import {
  boundedConstraints,
  coefficient,
  readBounds,
  readModel,
  readObjectives,
  readPriority,
} from "./read-model.js";
import type { ConstraintBound, Model } from "./types.js";

const NAME = "[A-Za-z_][\\w[\\]{}/.&#$%~'@^]*";
const NUMBER = "(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?";
const OBJECTIVE = "_obj";
const DECLARATIONS = {
  int: "ints",
  bin: "binaries",
  unrestricted: "unrestricted",
  free: "unrestricted",
} as const;

/** Terms may follow each other without a sign, as the original writes them. */
function readTerms(text: string, place: string): [name: string, value: number][] {
  const term = new RegExp(`((?:[-+]\\s*)*)(?:(${NUMBER})\\s*(?:\\*\\s*)?)?(${NAME})\\s*`, "y");
  const source = text.trim();
  const terms: [string, number][] = [];
  while (term.lastIndex < source.length) {
    const from = term.lastIndex;
    const [, signs, size = "1", name] =
      term.exec(source) ?? refuse(place, "a term such as 3 x", source.slice(from));
    terms.push([name, (signs.split("-").length % 2 === 0 ? -1 : 1) * Number(size)]);
  }
  return terms;
}

function readConstraint(statement: string, place: string): [terms: string, bound: ConstraintBound] {
  const sides = statement.slice(statement.indexOf(":") + 1).split(/(<=?|>=?|=)/);
  const right = sides.length === 3 ? sides[2].trim().replace(/^([-+])\s+/, "$1") : "";
  if (!new RegExp(`^[-+]?${NUMBER}$`).test(right))
    refuse(place, "terms, then <=, >= or =, then a number", statement);
  const side = sides[1] === "=" ? "equal" : sides[1].startsWith("<") ? "max" : "min";
  return [sides[0], { [side]: Number(right) }];
}

/** Reads one statement a line, or several with semicolons. A constraint is named by its line: __0, __1, … */
export function readText(text: string | readonly string[]): Model {
  const uncommented = (typeof text === "string" ? text : text.join("\n")).replace(
    /\/\*[\s\S]*?\*\/|\/\/.*/g,
    (comment) => comment.replace(/[^\n]/g, ""),
  );
  const model: Model = { opType: "min", optimize: OBJECTIVE, constraints: {}, variables: {} };
  const variables = new Map<string, Record<string, number>>();
  const declared: Partial<Record<"ints" | "binaries" | "unrestricted", string[]>> = {};
  const addTerms = (attribute: string, terms: string, place: string): void => {
    for (const [name, value] of readTerms(terms, place)) {
      const column = variables.get(name) ?? {};
      column[attribute] = (column[attribute] ?? 0) + value;
      variables.set(name, column);
    }
  };
  for (const [index, line] of uncommented.split("\n").entries()) {
    const place = `line ${index + 1}`;
    const statements = line
      .split(";")
      .map((part) => part.trim())
      .filter(Boolean);
    for (const [k, statement] of statements.entries()) {
      const objective = /^(max|min)(?:imi[sz]e)?\s*:(.*)$/i.exec(statement);
      const declaration = /^(int|bin|unrestricted|free)\s([^<>=]*)$/i.exec(statement);
      if (objective) {
        model.opType = objective[1].toLowerCase() === "max" ? "max" : "min";
        addTerms(OBJECTIVE, objective[2], place);
      } else if (declaration) {
        const key = DECLARATIONS[declaration[1].toLowerCase() as keyof typeof DECLARATIONS];
        declared[key] ??= [];
        for (const name of declaration[2].split(/[\s,]+/)) if (name) declared[key].push(name);
      } else {
        const name = k === 0 ? `__${index}` : `__${index}_${k}`;
        const [terms, bound] = readConstraint(statement, place);
        model.constraints[name] = bound;
        addTerms(name, terms, place);
      }
    }
  }
  const flags = Object.entries(declared).map(([key, names]) => [
    key,
    Object.fromEntries(names.map((name) => [name, 1])),
  ]);
  return { ...model, variables: Object.fromEntries(variables), ...Object.fromEntries(flags) };
}

/** Names that the format allows, each still different from the others. */
function writtenNames(names: readonly string[]): string[] {
  const isLegal = new RegExp(`^${NAME}$`);
  const taken = new Set(names);
  return names.map((name) => {
    if (isLegal.test(name) && !name.includes("//")) return name;
    let written = name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
    while (taken.has(written)) written += "_";
    taken.add(written);
    return written;
  });
}

export function writeText(model: Model): string {
  const program = readModel(model);
  const [{ sense, costs }, another] = readObjectives(model, program).values();
  if (another) throw new InputError('lp_solve text cannot hold several objectives in "optimize".');
  const names = writtenNames(program.names);
  const sum = (values: readonly number[]): string =>
    names.map((name, j) => (values[j] ? ` ${values[j] > 0 ? "+" : ""}${values[j]} ${name}` : "")).join("");
  const lines = [`${sense}:${sum(costs)};`, ""];
  for (const [attribute, constraint, place] of boundedConstraints(model)) {
    if (readPriority(constraint, place) !== 0)
      throw new InputError(`lp_solve text cannot hold the "weight" or "priority" of ${place}.`);
    const { lower, upper } = readBounds(constraint, place);
    const terms =
      sum(program.names.map((name) => coefficient(model, name, attribute))) || ` 0 ${names[0] ?? "x"}`;
    if (lower === upper) lines.push(`${terms} = ${lower};`);
    if (lower !== upper && lower > -Infinity) lines.push(`${terms} >= ${lower};`);
    if (lower !== upper && upper < Infinity) lines.push(`${terms} <= ${upper};`);
  }
  for (const [j, name] of names.entries()) {
    const { lower, upper, integer } = program.columns[j];
    if (integer) lines.push(`${upper === 1 ? "bin" : "int"} ${name};`);
    if (lower < 0) lines.push(`unrestricted ${name};`);
  }
  return `${lines.join("\n")}\n`;
}
