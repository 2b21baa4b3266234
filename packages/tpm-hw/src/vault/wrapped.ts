// The bytes that the vault hands out. docs/secure-data.md describes them. Each field is checked by the TPM.
import { concatBytes, plainBytes } from "@x/base";
import { TpmError } from "@x/tpm-core";
import { TpmObject } from "../objects/tpm-object.js";
import { EMPTY, WireReader, damaged, sized, u32, u64 } from "../tss/wire.js";
import { needsPolicy, type Conditions } from "./conditions.js";

const FORMAT = 1;

export interface Wrapped extends Conditions {
  readonly object: TpmObject;
}

export function encodeWrapped({ pcrs, version, object }: Wrapped): Uint8Array {
  return concatBytes(
    Uint8Array.of(FORMAT),
    u32(pcrs),
    sized(version?.counter ?? EMPTY),
    version ? u64(version.value) : EMPTY,
    sized(object.publicArea),
    sized(object.privateArea),
  );
}

export function decodeWrapped(bytes: Uint8Array, expected: "secret" | "rsa"): Wrapped {
  const reader = new WireReader(plainBytes(bytes).slice());
  if (reader.uint(1) !== FORMAT) throw damaged("its format is unknown; a newer xsec may have made it");
  const [pcrs, counter] = [reader.uint(4), reader.sized()];
  const version = counter.length > 0 ? { counter, value: reader.u64() } : undefined;
  const wrapped = { pcrs, version, object: new TpmObject(reader.sized(), reader.sized()) };
  reader.end();
  if (pcrs >>> 24 !== 0 || needsPolicy(wrapped) !== wrapped.object.hasPolicy)
    throw damaged("its policy does not fit it");
  if (wrapped.object.type === expected) return wrapped;
  throw new TpmError("INVALID_ARGUMENT", `this is not a wrapped ${expected === "rsa" ? "RSA key" : "secret"}`);
}
