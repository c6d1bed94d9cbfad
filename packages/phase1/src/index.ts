export { artificial } from "./artificial.js";
export { auxiliary } from "./auxiliary.js";
export { composite } from "./composite.js";
export { startFrom } from "./start.js";
