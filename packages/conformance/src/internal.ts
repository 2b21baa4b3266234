// For the repository's own tools. Not part of the public API, which for the runner is its command line.
export { AdapterProcess } from "./runner/adapter-process.js";
export { runVectors } from "./runner/run.js";
export { loadVectors } from "./runner/vectors.js";
