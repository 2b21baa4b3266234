import path from "node:path";
import { MemoryNetwork } from "@x/face";
import { KeyChain } from "@x/keychain";
import { enroll, pinChallenge, renew } from "@x/ndncert";
import { CertificateAuthority, openSqliteStore } from "@x/ndncert/ca";
import { systemClock } from "@x/packet";
import { MemoryPibStore } from "@x/pib";
import { networkRevocationCheck } from "@x/revocation";
import { MemoryTpmBackend } from "@x/tpm-core";
import { Validator, hierarchicalPolicy, networkFetcher } from "@x/validator";

const [MINUTE, DAY] = [60_000, 86_400_000];
const until = ({ validity }) => `valid until ${new Date(validity.notAfter).toISOString().slice(0, 10)}`;

/** Resolves to the code of the error that `work` has to end in. */
const refusal = (work) =>
  work.then(
    () => Promise.reject(new Error("that should have been refused")),
    ({ code }) => code,
  );

export default async function enrolment({ folder, heading, say }) {
  heading("Enrol a sensor at a certificate authority, with an invitation");
  let ahead = 0;
  const clock = { ...systemClock, now: () => Date.now() + ahead };
  const newKeyChain = () => KeyChain.open({ pib: new MemoryPibStore(), tpm: new MemoryTpmBackend(), clock });
  const [network, store] = [new MemoryNetwork({ clock }), await openSqliteStore(path.join(folder, "ca.db"))];
  const [farm, sensor] = [await newKeyChain(), await newKeyChain()];
  const anchor = await (await farm.createIdentity("/farm")).defaultCertificate();
  const ca = await CertificateAuthority.open({ name: "/farm", keyChain: farm, store, clock });
  await ca.serve(network.face());

  const identity = "/farm/sensor";
  const code = await ca.invite(identity);
  say(`the invitation for ${identity} is ${code}`);
  const client = { keyChain: sensor, face: network.face(), ca: anchor, identity, clock };
  const join = () => enroll({ ...client, challenge: pinChallenge(code) });
  const { certificate } = await join();
  say(`${certificate.name}, ${until(certificate)}`);
  say(`the same code again: ${await refusal(join())}`);

  heading("Eleven days later, the sensor renews with no code");
  ahead += 11 * DAY;
  const renewed = await renew(client);
  say(`${renewed.name}, ${until(renewed)}`);
  const face = network.face();
  const validator = new Validator({
    policy: hierarchicalPolicy(),
    anchors: [anchor],
    fetcher: networkFetcher(face, { clock }),
    isRevoked: networkRevocationCheck(face, { clock }),
    clock,
  });
  const read = async () => validator.validate(await sensor.signData({ name: "/farm/sensor/reading", content: "21" }));
  await read();
  say("a validator gets that certificate from the authority, and accepts a reading");

  heading("The sensor is stolen, and revoked");
  await ca.revoke(identity, { reason: "key-compromise" });
  ahead += 5 * MINUTE;
  say(`five minutes later, the same validator: ${await refusal(read())}`);
  say(`a renewal by the thief: ${await refusal(renew({ ...client, force: true, newKey: true }))}`);

  for (const resource of [ca, network, store, farm, sensor]) await resource.close();
}
