// Runs the pinned pnpm with the given arguments, for a machine that has only npm.
import { pnpm } from "./run.js";

pnpm(process.argv.slice(2));
