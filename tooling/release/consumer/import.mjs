import * as pivotkit from "pivotkit";
import * as offThread from "pivotkit/async";
import use from "./use.cjs";

await use(pivotkit, offThread);
