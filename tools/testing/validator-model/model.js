// What a validator should decide, with no cache, no fetch and no cryptography. It reads the world's plain records.
import { MINUTE } from "../clock.js";

const GRACE = 2 * MINUTE;
const MAX_DEPTH = 5;
const isUnder = (name, prefix) => `${name}/`.startsWith(`${prefix}/`);

/**
 * Whether a packet should pass at `time`. `isRevoked(certificate)` is the view of revocation to judge by.
 * With `sameIssuerKey`, a renewal counts only if the key that signed it also signed the expired certificate.
 */
export function accepts(world, packet, { time, isRevoked, sameIssuerKey = false }) {
  const allows = (item) =>
    isUnder(item.identity, item.signerIdentity) && !(item.keyName && item.identity === world.banned);

  const standIns = (named) =>
    world.certificates.filter(
      (other) =>
        other.keyName === named.keyName &&
        other.issuerId === named.issuerId &&
        other.key === named.key &&
        other.version > named.version &&
        (!sameIssuerKey || other.signedBy === named.signedBy),
    );

  const signersOf = ({ locator }) =>
    world.certificates
      .filter(({ name }) => isUnder(name, locator))
      .flatMap((named) => {
        if (!world.acceptRenewals || named.name !== locator || time <= named.notAfter) return [named];
        return isRevoked(named) ? [] : standIns(named);
      });

  const isGood = (certificate, depth) =>
    certificate.notBefore <= time &&
    time <= certificate.notAfter &&
    !isRevoked(certificate) &&
    (world.anchors.has(certificate) || (depth < MAX_DEPTH && isAuthentic(certificate, depth)));

  const isAuthentic = (item, depth) =>
    allows(item) && signersOf(item).some((signer) => signer.key === item.signedBy && isGood(signer, depth + 1));

  const isFresh = ({ timestamp, signerKeyName }) =>
    Math.abs(timestamp - time) <= GRACE && timestamp > (world.lastCommands.get(signerKeyName) ?? -Infinity);

  return (packet.timestamp === undefined || isFresh(packet)) && isAuthentic(packet, 0);
}
