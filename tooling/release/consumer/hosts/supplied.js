import * as pivotkit from "pivotkit";
import { createSolveAsync } from "pivotkit/async";
import exercise from "./exercise.cjs";
import show from "./show.cjs";

show(exercise(pivotkit, { solveAsync: createSolveAsync({ worker: () => new Worker("own-worker.js") }) }));
