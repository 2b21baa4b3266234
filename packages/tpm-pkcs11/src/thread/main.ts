// The thread that calls one module. Its calls block, and run one after another in the order that they were sent.
import { parentPort, workerData } from "node:worker_threads";
import { XsecError, codeOf, messageOf } from "@x/base";
import type { Reply, Request } from "../messages.js";
import { Connection } from "./connection.js";
import { Module } from "./module.js";
import { Token } from "./token.js";

const tokens = new Map<number, Token>();
let module: Module | undefined;

function answer({ client, token: wanted, method, args }: Request): unknown {
  if (method === "close") {
    tokens.get(client)?.close();
    tokens.delete(client);
    if (tokens.size === 0) module?.stop();
    return undefined;
  }
  module ??= new Module(workerData as string);
  if (!tokens.has(client)) tokens.set(client, new Token(new Connection(module, wanted)));
  return (tokens.get(client)![method] as (...given: unknown[]) => unknown)(...args);
}

parentPort!.on("message", (request: Request) => {
  let reply: Reply;
  try {
    reply = { value: answer(request) };
  } catch (error) {
    reply = { error: { code: error instanceof XsecError ? codeOf(error)! : "TPM_FAILED", message: messageOf(error) } };
  }
  parentPort!.postMessage(reply);
});
