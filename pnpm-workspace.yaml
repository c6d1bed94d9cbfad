packages:
  - packages/*
  - apps/*
  - tooling/*

onlyBuiltDependencies:
  - esbuild

# The examples and the docs import the packages by name from the root. The root cannot depend on them itself,
# since npm reads its manifest in an install from git and does not know the workspace protocol.
publicHoistPattern:
  - pivotkit
  - "@pivotkit/*"
confirmModulesPurge: false
