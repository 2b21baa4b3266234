import type { Group } from "./group.js";

export const ENROLMENT: Group = { title: "Enrolment and certificate authorities", commands: {} };
