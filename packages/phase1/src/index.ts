export { artificial } from "./artificial.js";
export { composite } from "./composite.js";
