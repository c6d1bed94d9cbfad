import { serveSolves } from "pivotkit/worker";

serveSolves(self);
