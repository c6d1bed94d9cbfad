export { type Presolved, type PresolveOptions, presolve } from "./presolve.js";
