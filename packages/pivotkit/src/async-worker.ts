import type { Job, Reply } from "./async-protocol.js";
import { serve } from "./async-serve.js";

self.onmessage = ({ data }: MessageEvent<Job>): void =>
  serve(data, (reply: Reply): void => self.postMessage(reply));
