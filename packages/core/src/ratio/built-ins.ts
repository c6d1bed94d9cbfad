import type { RatioTest } from "../ratio-test.js";
import type { RatioTestName } from "../solver-types.js";
import { harris } from "./harris.js";
import { longStep } from "./long-step.js";
import { plain } from "./plain.js";

/** The built-in ratio tests by name. */
export const ratioTests: Readonly<Record<RatioTestName, RatioTest>> = {
  plain,
  harris,
  "long-step": longStep,
};
