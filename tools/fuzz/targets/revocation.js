import { PrivateKey } from "@x/crypto";
import { Certificate, Data, keySigner } from "@x/packet";
import { RevocationRecord, networkRevocationCheck } from "@x/revocation";
import { signStatement } from "@x/revocation/internal";
import { T0, TestClock } from "../../testing/clock.js";
import { readVectors } from "../../testing/scratch.js";

const cases = readVectors("revocation.check").map(({ input }) => input);
const [certificate, issuer] = ["certificate", "issuer"].map((field) =>
  Certificate.decode(Buffer.from(cases[0][field], "hex")),
);
const records = cases.map(({ wire }) => Buffer.from(wire, "hex"));
const statement = await signStatement(certificate, keySigner(await PrivateKey.generate(), issuer.keyName), T0);

export const TARGETS = {
  "revocation records": {
    samples: [...records, Buffer.from(records.map((record) => `${record.toString("base64")}\n`).join(""))],
    async run(bytes) {
      for (const record of RevocationRecord.parseAll(bytes)) await record.revokes(certificate, issuer);
    },
  },
  "revocation answers": {
    samples: [records[0], Buffer.from(statement.wire)],
    async run(bytes) {
      const answer = Data.decode(bytes);
      const check = networkRevocationCheck({ express: async () => answer }, { retries: 0, clock: new TestClock() });
      // The check reports a bug as a missing answer, with the bug as its cause.
      await check(certificate, T0, { issuer }).catch((error) => {
        throw error.cause instanceof TypeError || error.cause instanceof RangeError ? error.cause : error;
      });
    },
  },
};
