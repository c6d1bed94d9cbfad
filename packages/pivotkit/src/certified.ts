// The option `certificate`. A certificate has no tolerance, so the solve behind it is always exact. Without the option
// `exact`, its answer is rounded to doubles at the end.
import { inModelSense, type Result } from "@pivotkit/core";
import { exactInstance, type Fraction, fractionArithmetic } from "@pivotkit/exact";
import { type CertificateOutput, certifyLinear, type Progress } from "@pivotkit/mip";
import { describeLogic, InputError, type Model, relaxLogic, toInstance } from "@pivotkit/model";
import type { IntegerPoint } from "./integer-options.js";
import type { Options } from "./options.js";

/** The longest string that V8 makes, in characters. Other engines allow more. */
const LONGEST_TEXT = 2 ** 29 - 24;

type ExactSolve = (options: Options<Fraction>) => Result<Fraction>;

/** Gathers a certificate in memory. */
class TextOutput implements CertificateOutput {
  /** Undefined if it has grown too long for a string. */
  text: string | undefined;
  private readonly waiting: string[] = [];
  private waitingLength = 0;

  hold(text: string): void {
    this.waitingLength += text.length;
    if (this.waitingLength <= LONGEST_TEXT) this.waiting.push(text);
    else this.waiting.length = 0;
  }

  /** Each piece is let go as it is read, so that the text is not in memory twice over. */
  *held(): Iterable<string> {
    this.waiting.reverse();
    while (this.waiting.length > 0) yield this.waiting.pop() as string;
  }

  write(pieces: Iterable<string>): void {
    let text = "";
    for (const piece of pieces) {
      if (Math.max(this.waitingLength, text.length + piece.length) > LONGEST_TEXT) return;
      text += piece;
    }
    this.text = text;
  }
}

function refuseInexpressible(model: Model, options: Options<unknown>): void {
  const refuse = (what: string, why: string): never => {
    throw new InputError(`The option certificate cannot go with ${what}: ${why}.`);
  };
  const logical = options.relax ? undefined : describeLogic(model);
  if (logical) refuse(logical, "the VIPR format has only linear constraints");
  if (options.lazy) refuse("lazy", "a certificate states all constraints, and lazy shows only some");
  if (options.priorities) refuse("priorities", "a certificate is about one objective");
  for (const key of ["separators", "primalHeuristics", "propagators"] as const)
    if (options[key]) refuse(key, "those work in doubles, and a certificate comes from an exact search");
  if (options.exact) return;
  for (const key of ["steps", "observer"] as const)
    if (options[key])
      refuse(`${key} in doubles`, "a certificate comes from an exact solve, so add the option exact");
}

/** A copy with a double in the place of each fraction. */
function inDoubles<T>(value: unknown): T {
  if (typeof value !== "object" || value === null) return value as T;
  if (typeof (value as Fraction).d === "bigint") return fractionArithmetic.toNumber(value as Fraction) as T;
  if (Array.isArray(value)) return value.map(inDoubles) as T;
  const entries = Object.entries(value).map(([key, member]: [string, unknown]) => [key, inDoubles(member)]);
  return Object.setPrototypeOf(Object.fromEntries(entries), Object.getPrototypeOf(value));
}

/** The options of an exact solve that stands in for one in doubles. */
function exactOptions(model: Model, options: Options, isSearch: boolean): Options<Fraction> {
  const { onSolution, start } = options;
  // Continuous values in doubles seldom meet their rows exactly, so they are solved for.
  const isKept = (name: string, j: number): boolean =>
    model.integer[j] === 1 || !Object.hasOwn(start ?? {}, name);
  const dropped = new Set(
    isSearch ? model.variableNames.filter((name: string, j: number) => !isKept(name, j)) : [],
  );
  return {
    ...(options as Options<unknown>),
    exact: true,
    start: start && Object.fromEntries(Object.entries(start).filter(([name]) => !dropped.has(name))),
    onSolution:
      onSolution &&
      ((point: IntegerPoint<Fraction>, progress: Progress): unknown =>
        onSolution(inDoubles(point), progress)),
  };
}

/** Writes the certificate of an LP that is optimal or infeasible, from the multipliers in its result. */
function certifyLp(model: Model, result: Result<Fraction>, output: CertificateOutput): void {
  const instance = exactInstance(model);
  const { variableNames, constraintNames } = model;
  const { duals, farkas, values, objective } = result;
  const multipliers = {
    duals: duals && constraintNames.map((name: string): Fraction => inModelSense(instance, duals[name])),
    farkas: farkas && constraintNames.map((name: string): Fraction => farkas[name]),
  };
  const point = result.status === "optimal" && {
    objective: inModelSense(instance, fractionArithmetic.subtract(objective as Fraction, instance.offset)),
    values: variableNames.map((name: string): Fraction => (values as Record<string, Fraction>)[name]),
  };
  const problem = { ...instance.problem, integer: new Uint8Array(variableNames.length) };
  certifyLinear(problem, multipliers, point || undefined, { model, output });
}

function withWarning<N>(result: Result<N>, cause: string): Result<N> {
  return {
    ...result,
    warnings: [...(result.warnings ?? []), { message: `There is no certificate: ${cause}.` }],
  };
}

/** `solveExactly` solves the model with the options that it is given. A search writes its certificate as it goes. */
export function solveCertified(
  model: Model,
  options: Options<unknown>,
  solveExactly: ExactSolve,
): Result<unknown> {
  refuseInexpressible(model, options);
  const linear = relaxLogic(model);
  // This refuses a model with numbers beyond the range of doubles.
  if (!options.exact) toInstance(linear);
  const isSearch = model.integer.includes(1) && !options.relax;
  const output = typeof options.certificate === "object" ? options.certificate : new TextOutput();
  const settings = options.exact
    ? (options as Options<Fraction>)
    : exactOptions(model, options as Options, isSearch);
  const exact = solveExactly({ ...settings, certificate: output });
  const result: Result<unknown> = options.exact ? exact : inDoubles(exact);
  const { status } = exact;
  if (status === "unbounded")
    return withWarning(
      result,
      "the VIPR format cannot say that a model is unbounded. The point and the ray prove that",
    );
  if (!isSearch) {
    if (status !== "optimal" && status !== "infeasible")
      return withWarning(result, `the solve ended with the status ${status}, before it had proved anything`);
    certifyLp(linear, exact, output);
  }
  if (!(output instanceof TextOutput)) return result;
  if (output.text !== undefined) return { ...result, certificate: output.text };
  return withWarning(
    result,
    "it is too long for a string. Give the option certificate an output to stream it to",
  );
}
