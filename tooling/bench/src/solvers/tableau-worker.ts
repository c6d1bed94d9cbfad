import { parentPort, workerData } from "node:worker_threads";
import type { Model } from "pivotkit";
import { prepareCall } from "./tableau-calls.js";
import { bestOf } from "./types.js";

parentPort?.on("message", (model: Model): void =>
  parentPort?.postMessage(bestOf(prepareCall(workerData, model))),
);
