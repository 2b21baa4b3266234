// The bytes that the vault hands out. Each field is checked by the TPM, and numbers are big-endian.
//
//   1 byte   the format, 2
//   4 bytes  the parent's handle. Format 1 lacks it, and means 0x40000001
//   4 bytes  the PCRs, one bit each
//   TPM2B    the public part of the counter's id (counter-id.ts), or nothing
//   8 bytes  the version, if there is a counter
//   TPM2B_PUBLIC and TPM2B_PRIVATE
//
// With a counter or PCRs, the object's policy is PolicyNV (the counter is at most the version) and PolicyPCR, as far as
// they apply, and then PolicyAuthValue.
import { concatBytes, plainBytes } from "@x/base";
import { TpmError } from "@x/tpm-core";
import { TpmObject, isParent } from "../objects/tpm-object.js";
import { TPM_HANDLE } from "../tss/constants.js";
import { EMPTY, WireReader, damaged, sized, u32, u64 } from "../tss/wire.js";
import { needsPolicy, type Conditions } from "./conditions.js";
import { publicPartOf } from "./counter-id.js";

const FORMAT = 2;

export interface Wrapped extends Conditions {
  readonly object: TpmObject;
}

export function encodeWrapped({ pcrs, version, object }: Wrapped): Uint8Array {
  return concatBytes(
    Uint8Array.of(FORMAT),
    u32(object.parent),
    u32(pcrs),
    sized(version ? publicPartOf(version.counter) : EMPTY),
    version ? u64(version.value) : EMPTY,
    sized(object.publicArea),
    sized(object.privateArea),
  );
}

export function decodeWrapped(bytes: Uint8Array, expected: "secret" | "rsa"): Wrapped {
  const reader = new WireReader(plainBytes(bytes).slice());
  const format = reader.uint(1);
  if (format !== 1 && format !== FORMAT) throw damaged("its format is unknown; a newer xsec may have made it");
  const parent = format === 1 ? TPM_HANDLE.owner : reader.uint(4);
  if (!isParent(parent)) throw damaged("its parent is no storage key");
  const [pcrs, counter] = [reader.uint(4), reader.sized()];
  const version = counter.length > 0 ? { counter, value: reader.u64() } : undefined;
  const wrapped = { pcrs, version, object: new TpmObject(parent, reader.sized(), reader.sized()) };
  reader.end();
  if (pcrs >>> 24 !== 0 || needsPolicy(wrapped) !== wrapped.object.hasPolicy)
    throw damaged("its policy does not fit it");
  if (wrapped.object.type === expected) return wrapped;
  throw new TpmError("INVALID_ARGUMENT", `this is not a wrapped ${expected === "rsa" ? "RSA key" : "secret"}`);
}
