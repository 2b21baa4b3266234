import crypto from "node:crypto";
import { monitorEventLoopDelay } from "node:perf_hooks";
import { Data } from "@x/packet";
import { PACKETS, signedPackets } from "../fixtures.js";
import { compare, report } from "../measure.js";

const { validator, wires, bare, signer, fieldsOf } = await signedPackets("ecdsa");

function* times(count, make) {
  for (let index = 0; index < count; index++) yield make(index);
}

async function drain(outcomes) {
  for await (const { status, reason } of outcomes) if (status === "rejected") throw reason;
}

function bareOnPool(count) {
  return new Promise((resolve, reject) => {
    let [started, finished] = [0, 0];
    const next = () => {
      const at = started++ % PACKETS;
      crypto.verify("sha256", bare.inputs[at], bare.publicKey, bare.signatures[at], (error, valid) => {
        if (!valid) reject(error ?? new Error("bad signature"));
        else if (++finished === count) resolve();
        else if (started < count) next();
      });
    };
    while (started < Math.min(count, 128)) next();
  });
}

const validateAll = (count) => drain(validator.validateAll(times(count, (index) => wires[index % PACKETS])));
const validating = {
  "xsec, one at a time": (index) => validator.validate(wires[index % PACKETS]),
  xsec: { run: validateAll },
  "bare node:crypto on its pool": { run: bareOnPool },
};
await compare("Validate a stream of ECDSA packets", validating, {
  targets: [{ atLeast: 1.4 }],
  rounds: 21,
  roundTime: 200,
});

const delay = monitorEventLoopDelay({ resolution: 1 });
delay.enable();
await validateAll(30_000);
delay.disable();
report("event loop delay meanwhile, 99th percentile, ms", delay.percentile(99) / 1e6);

for (const [title, fixture] of [
  ["ECDSA", { signer, fieldsOf }],
  ["RSA", await signedPackets("rsa")],
]) {
  const signing = {
    "xsec, one at a time": (index) => Data.sign(fixture.fieldsOf(index), fixture.signer),
    xsec: { run: (count) => drain(Data.signAll(times(count, fixture.fieldsOf), fixture.signer)) },
  };
  await compare(`Sign a stream of ${title} packets`, signing, { rounds: 11, roundTime: 200 });
}
