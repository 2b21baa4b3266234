import type { Name } from "@x/packet";
import { reject, rejectUnidentified, type Approval, type PolicyRequest, type ValidationPolicy } from "../policy.js";

const VERIFY: Approval = { action: "verify" };

/** A key may sign the names under its identity, and certify the keys of its own identity and of those under it. */
export function hierarchicalPolicy(): ValidationPolicy {
  return {
    check(request) {
      const { signerIdentity } = request;
      if (!signerIdentity) return rejectUnidentified(request);
      if (isInNamespace(request, signerIdentity)) return VERIFY;
      return reject(`its signer ${signerIdentity.toString()} may sign only names under its own`);
    },
  };
}

/** For a certificate the identity counts, not the whole name: otherwise /a/KEY could certify keys of /a. */
export function isInNamespace({ kind, name }: PolicyRequest, signerIdentity: Name): boolean {
  return signerIdentity.isPrefixOf(name) && (kind !== "certificate" || signerIdentity.length <= name.length - 4);
}
