// A record is <identity>/REVOKE/<key id>/<issuer id>/<version>/<revoker>: the certificate's name with another keyword.
import { Component, type Name } from "@x/packet";

/** The revoker of a record that the certificate's own key signed. */
export const OWNER = "self";

export function recordName(certificateName: Name, revoker: Component | string): Name {
  return certificateName.slice(0, -4).append("REVOKE", certificateName.slice(-3), Component.from(revoker));
}

/** The certificate that a record's name is about, or undefined if it is not such a name. */
export function certificateNameOf(record: Name): Name | undefined {
  if (record.length < 5 || !record.at(-5)!.equals("REVOKE")) return undefined;
  return record.slice(0, -5).append("KEY", record.slice(-4, -1));
}
