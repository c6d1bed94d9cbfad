require("./use.cjs")(require("pivotkit"), require("pivotkit/async"));
