export { FileEnrolments } from "./node/file-enrolments.js";
