// Joins tpm2-tss's cmd TCTI to the socket of tpm-stand-in.js.
import net from "node:net";

const socket = net.connect(process.argv[2]);
process.stdin.pipe(socket).pipe(process.stdout);
socket.on("error", () => {}).on("close", () => process.exit());
