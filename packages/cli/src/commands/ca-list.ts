import type { CaStore, IssuedCertificate } from "@x/ndncert/ca";
import type { Name } from "@x/packet";
import { nameArgument } from "../arguments.js";
import { isoTime } from "../certificate-view.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { CA_OPTIONS, withCaStore } from "../enrolment/ca-folder.js";

const PAGE = 1000;
const STATUS_TEXT = { valid: "valid until", expired: "expired at", revoked: "revoked, and was to last until" };

interface Row {
  readonly name: string;
  readonly identity: string;
  readonly notBefore: string;
  readonly notAfter: string;
  readonly issuedAt: string;
  readonly challenge: string;
  readonly proof: string | undefined;
  readonly status: keyof typeof STATUS_TEXT;
}

/** `xsec ca list` */
export const command = defineCommand({
  usage: "[--dir DIR] [--json] [IDENTITY]",
  examples: ["xsec ca list", "xsec ca list --json /example/sensor"],
  options: { ...CA_OPTIONS, ...JSON_OPTION, identity: { value: "IDENTITY", help: "only this identity's" } },
  operand: "identity",
  async run(values, context) {
    const identity = values.identity === undefined ? undefined : nameArgument(values.identity);
    const rows = await withCaStore(context, values, (store) => readRows(store, identity, context));
    if (values.json) return context.printJson(rows);
    const line = ({ name, status, notAfter, challenge }: Row): string =>
      `${name}  ${STATUS_TEXT[status]} ${notAfter}  by ${challenge}`;
    context.printLines(rows.map(line));
  },
});

/** The oldest first. In pages, since a certificate takes far more memory than its row. */
async function readRows(store: CaStore, identity: Name | undefined, context: Context): Promise<Row[]> {
  const rows: Row[] = [];
  let page = await store.certificates({ identity, limit: PAGE });
  while (page.length > 0) {
    for (const issued of page) {
      const isRevoked = (await store.revocation(issued.certificate.keyName)) !== undefined;
      rows.push({ ...rowOf(issued, context), ...(isRevoked && { status: "revoked" }) });
    }
    page = await store.certificates({ identity, limit: PAGE, before: page.at(-1)!.serial });
  }
  return rows.reverse();
}

function rowOf({ certificate, issuedAt, challenge, proof }: IssuedCertificate, context: Context): Row {
  const { name, identity, validity } = certificate;
  return {
    name: context.uri(name),
    identity: context.uri(identity),
    notBefore: isoTime(validity.notBefore),
    notAfter: isoTime(validity.notAfter),
    issuedAt: isoTime(issuedAt),
    challenge,
    proof: proof && context.uri(proof),
    status: context.clock.now() > validity.notAfter ? "expired" : "valid",
  };
}
