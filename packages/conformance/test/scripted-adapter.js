// An adapter that does whatever a case's input tells it to.
import { spawn } from "node:child_process";
import { writeSync } from "node:fs";
import { createInterface } from "node:readline";

const stay = () => setInterval(() => undefined, 1000);

for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line);
  const { reply, print, log, exit, signal, flood, linger, exitCode, echo, holdSocket } = request.input;
  if (log) writeSync(2, log);
  if (print) writeSync(1, print);
  if (reply) console.log(JSON.stringify(reply));
  if (echo) console.log(JSON.stringify({ output: { request } }));
  if (flood) process.stdout.write("x".repeat(17 << 20));
  if (linger) stay();
  if (exitCode) process.exitCode = exitCode;
  if (exit !== undefined) process.exit(exit);
  if (signal) process.kill(process.pid, signal);
  // A process of its own, whose end the test sees as that of the connection.
  if (holdSocket) spawn(process.execPath, ["-e", "net.connect(process.argv[1])", holdSocket], { stdio: "inherit" });
}
