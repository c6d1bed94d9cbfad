import { write } from "@pivotkit/formats";
import type { Model } from "@pivotkit/model";
import { messageOf } from "../checks.js";

/** One requirement, and whether it was met. */
export interface ConformanceCheck {
  readonly name: string;
  readonly passed: boolean;
  /** The first fault that was found. */
  readonly fault?: string;
  /** The model that shows the fault, as LP text, if it came up in a solve. */
  readonly model?: string;
}

/** What the conformance kit found. */
export interface Conformance {
  readonly passed: boolean;
  readonly checks: readonly ConformanceCheck[];
}

/** The options of the conformance kits. */
export interface ConformanceOptions {
  /** Picks the test data. Default 1. */
  readonly seed?: number;
}

/** A fault that came up while solving a model. */
export class ModelFault extends Error {
  constructor(
    message: string,
    readonly model: Model,
  ) {
    super(message);
  }
}

export function ensure(holds: boolean, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

/** A test fails by throwing. */
export type Test = readonly [name: string, run: () => void];

function runTest([name, run]: Test): ConformanceCheck {
  try {
    run();
    return { name, passed: true };
  } catch (error) {
    const failure = { name, passed: false, fault: messageOf(error) };
    return error instanceof ModelFault ? { ...failure, model: write(error.model, "lp").text } : failure;
  }
}

/** The other tests run only if the plug-in has the right shape. */
export function runTests(shape: Test, others: () => Test[]): Conformance {
  const checks = [runTest(shape)];
  if (checks[0].passed) checks.push(...others().map(runTest));
  return { passed: checks.every(({ passed }: ConformanceCheck): boolean => passed), checks };
}
