// Signing in SoftHSM 2, against bare C_SignInit and C_Sign calls through koffi with the same key. SoftHSM is far
// faster than a card or a network HSM, so this measures what the software adds.
import { tmpdir } from "node:os";
import { promisify } from "node:util";
import { sha256 } from "@x/crypto";
import { Name } from "@x/packet";
import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
import koffi from "koffi";
import { SOFTHSM, ensureSofthsm, newToken } from "../../testing/softhsm.js";
import { compare } from "../measure.js";

const MESSAGE = new Uint8Array(1024);
const AT_ONCE = 16;
const [CKA_CLASS, CKA_LABEL, CKO_PRIVATE_KEY, CKF_SERIAL_SESSION] = [0, 3, 3n, 4];
const CASES = [
  ["ECDSA P-256", { type: "ecdsa", curve: "P-256", bits: 256 }, 0x1041, sha256(MESSAGE)],
  ["RSA-2048", { type: "rsa", bits: 2048 }, 0x1, new Uint8Array(51)],
];

const missing = ensureSofthsm();
if (missing) {
  console.log(`Skipped; ${missing}`);
  process.exit(0);
}

/** The back end has started the module and logged the process in, so a session is all that this needs. */
function bareSigner(label, mechanismType, input) {
  const library = koffi.load(SOFTHSM);
  const tagged = koffi.pointer(koffi.struct({ type: "ulong", value: "void *", length: "ulong" }));
  const out = koffi.inout(koffi.pointer("ulong"));
  const bind = (name, ...parameters) => library.func(name, "ulong", parameters);
  const check = (result) => {
    if (result !== 0) throw new Error(`SoftHSM returned 0x${result.toString(16)}`);
  };
  const [slots, session, key] = [[0, 0], [0], [0]];
  const attribute = (type, value) => ({ type, value, length: value.byteLength });
  const template = [attribute(CKA_CLASS, BigUint64Array.of(CKO_PRIVATE_KEY)), attribute(CKA_LABEL, Buffer.from(label))];
  check(bind("C_GetSlotList", "uint8_t", out, out)(1, slots, [2]));
  check(
    bind("C_OpenSession", "ulong", "ulong", "void *", "void *", out)(slots[0], CKF_SERIAL_SESSION, null, null, session),
  );
  check(bind("C_FindObjectsInit", "ulong", tagged, "ulong")(session[0], template, 2));
  check(bind("C_FindObjects", "ulong", out, "ulong", out)(session[0], key, 1, [0]));
  check(bind("C_FindObjectsFinal", "ulong")(session[0]));

  const init = bind("C_SignInit", "ulong", tagged, "ulong");
  const sign = bind("C_Sign", "ulong", "void *", "ulong", "void *", out);
  const [initLater, signLater] = [promisify(init.async), promisify(sign.async)];
  const [mechanism, output] = [{ type: mechanismType, value: null, length: 0 }, new Uint8Array(256)];
  return {
    blocking() {
      check(init(session[0], mechanism, key[0]));
      check(sign(session[0], input, input.length, output, [output.length]));
    },
    async offLoop() {
      check(await initLater(session[0], mechanism, key[0]));
      check(await signLater(session[0], input, input.length, output, [output.length]));
    },
  };
}

function atOnce(sign) {
  return {
    async run(count) {
      let left = count;
      const lane = async () => {
        while (left-- > 0) await sign();
      };
      await Promise.all(Array.from({ length: AT_ONCE }, lane));
    },
  };
}

const { location, env } = newToken();
const backend = new Pkcs11TpmBackend({ location, env, home: tmpdir() });
try {
  for (const [title, algorithm, mechanism, input] of CASES) {
    const name = Name.from(`/bench/KEY/${algorithm.type}`);
    const key = await backend.createKey(algorithm, () => name);
    const bare = bareSigner(String(name), mechanism, input);
    const contenders = {
      "bare C_Sign through koffi, async": bare.offLoop,
      "bare C_Sign through koffi, blocking": bare.blocking,
      xsec: () => key.sign(MESSAGE),
      [`xsec, ${AT_ONCE} at once`]: atOnce(() => key.sign(MESSAGE)),
    };
    const targets = [
      // Like with like: xsec never blocks the event loop, and so pays for a trip to another thread.
      { to: "bare C_Sign through koffi, async", atLeast: 0.8 },
      { to: "bare C_Sign through koffi, blocking" },
      { of: `xsec, ${AT_ONCE} at once`, to: "bare C_Sign through koffi, blocking" },
    ];
    await compare(`${title} signatures in SoftHSM 2`, contenders, { targets, rounds: 21, roundTime: 150 });
  }
} finally {
  await backend.close();
}
