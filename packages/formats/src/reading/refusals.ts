// Why a well-formed text is refused. A reader that meets one of these features fails with its sentence, so the
// uses of a constant are the places where that feature would be read.

export const NO_MODEL = "The text holds no model.";

export const SOS = "SOS constraints are not supported.";
export const INDICATORS = "Indicator constraints are not supported.";
export const SEMI_CONTINUOUS = "Semi-continuous variables are not supported.";
export const SEMI_INTEGER = "Semi-integer variables are not supported.";

export const QUADRATIC = "Quadratic terms are not supported.";
export const CONIC = "Conic constraints are not supported.";
export const GENERAL_CONSTRAINTS = "General constraints are not supported.";
export const PIECEWISE_OBJECTIVE = "Piecewise-linear objectives are not supported.";
