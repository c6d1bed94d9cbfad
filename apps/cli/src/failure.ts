import { getSystemErrorMap } from "node:util";
import { InputError } from "@pivotkit/model";
import { EXIT_NO_VERDICT, EXIT_REFUSED } from "./exit-codes.js";
import { printable } from "./io/printable.js";

export interface Failure {
  readonly message: string;
  readonly exitCode: number;
}

/** A refusal that begins with its place, as `file:line:column`, and may quote the line on further lines. */
export class LocatedError extends InputError {
  constructor(
    readonly place: string,
    message: string,
    readonly excerpt: readonly string[] = [],
  ) {
    super(message);
  }
}

/** The cause in words. For a system error, that is without its code and the call that met it. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || error.message;
}

/** What to tell the user about anything thrown. A stack trace is added only on request. */
export function describeFailure(error: unknown): Failure {
  const trace = process.env.PIVOTKIT_DEBUG && error instanceof Error ? [traceOf(error)] : [];
  const failure = (exitCode: number, line: string, more: readonly string[] = []): Failure => ({
    message: [printable(line), ...more, ...trace].join("\n"),
    exitCode,
  });
  if (error instanceof LocatedError)
    return failure(EXIT_REFUSED, `${error.place}: error: ${error.message}`, error.excerpt);
  if (error instanceof InputError) return failure(EXIT_REFUSED, `error: ${error.message}`);
  return failure(EXIT_NO_VERDICT, `internal error: ${causeOf(error)}`, [
    "This is a fault in pivotkit. Set PIVOTKIT_DEBUG=1 to see where it happened.",
  ]);
}

function traceOf(error: Error): string {
  return error.cause instanceof Error ? traceOf(error.cause) : (error.stack ?? "");
}
