packages:
  - packages/*
  - tools

# Every native dependency ships prebuilt, so no install script has to run.
ignoredBuiltDependencies:
  - esbuild
  - koffi
