/** The worker and all that it imports, as one script. The build writes this module: see `tsup.config.ts`. */
export declare const workerText: string;
