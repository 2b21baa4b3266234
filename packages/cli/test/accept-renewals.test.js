import { Data, keySigner } from "@x/packet";
import t from "tap";
import { DAY, T0 } from "../../../tools/testing/clock.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { scratch } from "../../../tools/testing/scratch.js";
import { user } from "./xsec.js";

await t.test("verify takes a renewal for an expired certificate only with --accept-renewals", async (t) => {
  const root = await makeParty("/site");
  const old = await makeParty("/site/ann", root, { version: 1, validity: { notBefore: 0, notAfter: T0 - DAY } });
  const renewed = await makeParty("/site/ann", root, { key: old.key, version: 2 });
  const { wire } = await Data.sign({ name: "/site/ann/note" }, keySigner(old.key, old.certificate.name));
  const { run, file } = user(t, scratch(t));
  const [anchor, first, second] = [root, old, renewed].map(({ certificate }, n) =>
    file(`${n}.cert`, certificate.toText()),
  );
  const verify = (flag) => run(`verify --anchor ${anchor} --cert ${first} --cert ${second}${flag}`, { stdin: wire });

  t.match(await verify(""), { status: 1, stdout: /expired at/ });
  t.match(await verify(" --accept-renewals"), { status: 0, stdout: String(renewed.certificate.name) });
});
