const exercise = require("./exercise.cjs");
const show = require("./show.cjs");

show(exercise(require("pivotkit"), require("pivotkit/async")));
