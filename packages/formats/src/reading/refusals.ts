// Why a well-formed text is refused.

export const NO_MODEL = "The text holds no model.";

export const QUADRATIC = "Quadratic terms are not supported.";
export const CONIC = "Conic constraints are not supported.";
export const GENERAL_CONSTRAINTS = "General constraints are not supported.";
export const PIECEWISE_OBJECTIVE = "Piecewise-linear objectives are not supported.";
export const HIGHER_SETS = "Special ordered sets of other types than 1 and 2 are not supported.";
