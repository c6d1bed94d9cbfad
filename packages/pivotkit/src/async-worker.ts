import { serveSolves } from "./async/serve.js";

serveSolves(self);
