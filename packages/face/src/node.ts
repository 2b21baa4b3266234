export { defaultTransport, type DefaultTransportOptions } from "./node/default-transport.js";
