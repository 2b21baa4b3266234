// The commands reach security v1 through here. Its package is loaded only when a v1 store or certificate turns up.
import path from "node:path";
import { codeOf } from "@x/base";
import { Certificate, Data, type Name } from "@x/packet";
import { homeOf } from "@x/packet/internal/node";
import type { AnyCertificate, IdentityCertificate } from "@x/security-v1";
import type { Context } from "./context.js";
import { hasContent } from "./key-chain.js";

/** Where a security v1 store lies. */
export function v1Directory(context: Context): string {
  return path.join(homeOf(context.locators), ".ndn");
}

/** The user's v1 database, if there is one. */
export function v1Database(context: Context): string | undefined {
  const file = path.join(v1Directory(context), "ndnsec-public-info.db");
  return hasContent(file) ? file : undefined;
}

/** Reads a certificate of either generation. */
export async function parseAnyCertificate(file: Uint8Array): Promise<AnyCertificate> {
  const data = dataIn(file);
  // A v1 name can have the shape of a v2 one, but only v2 keeps the validity period in the signature.
  if (!data || !isV1Name(data.name) || data.signatureInfo.validity) return Certificate.parse(file);
  return (await import("@x/security-v1")).IdentityCertificate.from(data);
}

/** The certificate of this name in the user's v1 store, if it is there. */
export async function findV1Certificate(context: Context, name: Name): Promise<IdentityCertificate | undefined> {
  if (!isV1Name(name) || !v1Database(context)) return undefined;
  const { IdentityManager } = await import("@x/security-v1");
  const manager = await IdentityManager.open({ directory: v1Directory(context), readOnly: true });
  try {
    return await manager.certificate(name, { any: true });
  } catch (error) {
    if (codeOf(error) === "NOT_FOUND") return undefined;
    throw error;
  } finally {
    await manager.close();
  }
}

function isV1Name(name: Name): boolean {
  return name.at(-2)?.equals("ID-CERT") === true;
}

function dataIn(file: Uint8Array): Data | undefined {
  try {
    return Data.parse(file);
  } catch {
    return undefined;
  }
}
