export { serveCertificates } from "./certificate-server.js";
export type { CertificateHolder, CertificateServer, ServeCertificatesOptions } from "./certificate-server.js";
export { connectFace, type ConnectOptions } from "./connect-face.js";
export { MemoryNetwork, type MemoryNetworkOptions } from "./memory-network.js";
