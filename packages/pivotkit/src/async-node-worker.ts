import { parentPort } from "node:worker_threads";
import { serveSolves } from "./async/serve.js";

serveSolves(parentPort);
