import { createModel, type Model, ModelError, type PlainModel } from "@pivotkit/model";
import { holdsNothing, NO_MODEL } from "../parse-error.js";
import { JsonScanner } from "./scanner.js";

export function readJson(text: string): Model {
  const scanner = new JsonScanner(text);
  let model: Model;
  try {
    model = createModel(scanner.readDocument() as PlainModel);
  } catch (error) {
    if (!(error instanceof ModelError)) throw error;
    throw scanner.errorAtPath(error.path, error.isKey, error.expected, error.hint);
  }
  if (holdsNothing(model)) throw scanner.errorAtPath(["objective"], false, "a variable", NO_MODEL);
  return model;
}
