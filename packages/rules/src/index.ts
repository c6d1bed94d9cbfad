export { bland } from "./bland.js";
export { dantzig } from "./dantzig.js";
export { devex } from "./devex.js";
export { largestDecrement } from "./largest-decrement.js";
export { lexicographic } from "./lexicographic.js";
export { random } from "./random.js";
export { steepestEdge } from "./steepest-edge.js";
