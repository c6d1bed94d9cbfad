import { parentPort } from "node:worker_threads";
import type { Job, Reply } from "./async-protocol.js";
import { serve } from "./async-serve.js";

parentPort?.on("message", (job: Job): void =>
  serve(job, (reply: Reply): void => parentPort?.postMessage(reply)),
);
