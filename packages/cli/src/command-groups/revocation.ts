import type { Group } from "./group.js";

export const REVOCATION: Group = { title: "Revocation", commands: {} };
