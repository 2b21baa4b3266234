// Shared by the xsec packages, which are released together. Not part of the public API.
export { networkFetcherWith } from "./network-fetcher.js";
export { checkDates } from "./refusals.js";
export { requestFor } from "./request.js";
export { rejectUnidentified, rejectUnlocated } from "./policy.js";
