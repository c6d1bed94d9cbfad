export {
  type Family,
  type FamilyInfo,
  families,
  type GenerateOptions,
  generate,
} from "./generators/generate.js";
