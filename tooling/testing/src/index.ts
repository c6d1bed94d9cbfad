export { type HardModel, hardModel } from "./adversary/families.js";
export { corpus, fixtures, hasCorpus, repositoryRoot, type Sample } from "./corpus.js";
export { openHighs } from "./highs.js";
export { disguise, modelOf, resultFault } from "./models.js";
export { proofFault } from "./proof.js";
export { randomProblem, seededRandom } from "./random-problems.js";
