export { serveSolves, type WorkerPort } from "./async/serve.js";
