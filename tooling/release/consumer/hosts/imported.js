import * as pivotkit from "pivotkit";
import * as inWorker from "pivotkit/async";
import exercise from "./exercise.cjs";
import show from "./show.cjs";

show(exercise(pivotkit, inWorker));
