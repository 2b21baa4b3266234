// OpenSC's pkcs11-spy stands between xsec and SoftHSM, and logs each call.
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inspect } from "node:util";
import { Pkcs11TpmBackend } from "@x/tpm-pkcs11";
import t from "tap";
import { scratch } from "../../../tools/testing/scratch.js";
import { PIN, SOFTHSM, ensureSofthsm, newToken } from "../../../tools/testing/softhsm.js";
import { MESSAGE, NAME, P256, backendOn, signs } from "./fixtures.js";

const skip = ensureSofthsm();
const log = path.join(scratch(t), "spy.log");
Object.assign(process.env, { PKCS11SPY: SOFTHSM, PKCS11SPY_OUTPUT: log });
const spy = readdirSync("/usr/lib")
  .map((folder) => `/usr/lib/${folder}/pkcs11/pkcs11-spy.so`)
  .find(existsSync);
const refusals = () => (existsSync(log) ? readFileSync(log, "utf8").split("CKR_PIN_INCORRECT").length - 1 : 0);

/** A token with one key. `open` gives a back end that has no PIN unless its options do. */
async function watchedToken(t) {
  const token = newToken(t);
  const open = (options, query = "") =>
    backendOn(t, { location: token.location.replace(SOFTHSM, spy) + query, env: {} }, options);
  const maker = open({ password: PIN });
  await maker.createKey(P256, () => NAME);
  await maker.close();
  const before = refusals();
  return { token, open, wrongTries: () => refusals() - before };
}

await t.test("a wrong PIN reaches the token once, however many calls want it", { skip }, async (t) => {
  const { token, open, wrongTries } = await watchedToken(t);
  const backend = open({ env: { XSEC_TPM_PASSWORD: "wrong-pin" } });
  const refused = { code: "WRONG_PASSWORD", message: /^(?!.*wrong-pin)/ };
  await Promise.all(Array.from({ length: 20 }, () => t.rejects(backend.getKey(NAME), refused)));
  await t.rejects(
    backend.createKey(P256, () => NAME),
    refused,
  );
  await t.rejects(backend.lock.unlock("wrong-pin"), refused);
  token.pull();
  await t.rejects(backend.getKey(NAME), { code: "TPM_UNAVAILABLE" });
  token.putBack();
  await t.rejects(backend.getKey(NAME), refused);
  t.equal(wrongTries(), 1);
  t.equal(await backend.lock.isLocked(), true);
  await backend.lock.unlock(PIN);
  t.equal(await backend.lock.isLocked(), false);
  t.ok(await signs(await backend.getKey(NAME)));
  t.notMatch(inspect(backend, { depth: 9, showHidden: true }), /wrong-pin|pin-4711/);
});

await t.test("a wrong PIN is tried once by all of a process's back ends, for that token", { skip }, async (t) => {
  const { open, wrongTries } = await watchedToken(t);
  for (let count = 0; count < 3; count++) {
    const backend = open({ password: "other-pin" });
    await t.rejects(backend.getKey(NAME), { code: "WRONG_PASSWORD" });
    await backend.close();
  }
  t.equal(wrongTries(), 1);
  const { location, env } = newToken(t, { pin: "other-pin" });
  t.ok(await backendOn(t, { location: location.replace(SOFTHSM, spy), env }).createKey(P256, () => NAME));
});

await t.test("a PIN that was changed while the token was out is tried once", { skip }, async (t) => {
  const { token, open, wrongTries } = await watchedToken(t);
  const backend = open({ password: PIN });
  const key = await backend.getKey(NAME);
  token.pull();
  await t.rejects(key.sign(MESSAGE), { code: "TPM_UNAVAILABLE" });
  token.putBack();
  token.tool("--change-pin", "--new-pin", "new-pin");
  for (let count = 0; count < 3; count++) await t.rejects(key.sign(MESSAGE), { code: "WRONG_PASSWORD" });
  t.equal(wrongTries(), 1);
  await backend.lock.unlock("new-pin");
  t.ok(await signs(key));
});

await t.test("each back end needs the PIN, even while another has logged the process in", { skip }, async (t) => {
  const { open } = await watchedToken(t);
  const unlocked = await open({ password: PIN }).getKey(NAME);
  const backend = open();
  t.equal(await backend.lock.isLocked(), true);
  const key = await backend.getKey(NAME);
  await t.rejects(key.sign(MESSAGE), { code: "TPM_LOCKED" });
  await t.rejects(backend.getKey(NAME.append("absent")), { code: "TPM_LOCKED" });
  await t.rejects(backend.lock.unlock("wrong-pin"), { code: "WRONG_PASSWORD" });
  await t.rejects(backend.lock.unlock(""), { code: "INVALID_ARGUMENT" });
  await t.rejects(key.sign(MESSAGE), { code: "TPM_LOCKED" });
  await backend.lock.unlock(PIN);
  t.ok((await signs(key)) && (await signs(unlocked)));
});

await t.test("terminal mode asks once for the calls that wait, and again after a mistake", { skip }, async (t) => {
  const { open, wrongTries } = await watchedToken(t);
  const answers = [undefined, "wrong-pin", PIN];
  const backend = open({ prompt: async () => answers.shift() });
  const key = await backend.getKey(NAME);
  t.equal(answers.length, 3);
  backend.lock.terminalMode = true;
  await t.rejects(key.sign(MESSAGE), { code: "TPM_LOCKED" });
  await Promise.all([1, 2, 3].map(() => t.rejects(key.sign(MESSAGE), { code: "WRONG_PASSWORD" })));
  t.same(await Promise.all([1, 2, 3].map(() => signs(key))), [true, true, true]);
  t.same([answers, wrongTries()], [[], 1]);
});

await t.test("pin-source names a file, however that was saved, and comes before the variable", { skip }, async (t) => {
  const { open, wrongTries } = await watchedToken(t);
  const file = path.join(scratch(t), "the pin");
  const look = async (source) => {
    const backend = open({ env: { XSEC_TPM_PASSWORD: "of another device" } }, `&pin-source=${encodeURI(source)}`);
    t.notMatch(backend.locator, "pin-source");
    return backend.getKey(NAME).finally(() => backend.close());
  };
  for (const [source, content] of [
    [file, PIN],
    [`file:${file}`, `${PIN}\n`],
    [`file://${file}`, `\uFEFF${PIN}\r\nsecond line\r\n`],
    [file, Buffer.from(`\uFEFF${PIN}\r\n`, "utf16le")],
  ]) {
    writeFileSync(file, content);
    t.ok(await look(source));
  }
  for (const content of ["", "\n", `${PIN} \n`, "1".repeat(5000), Buffer.of(0xc3, 0x28)]) {
    writeFileSync(file, content);
    await t.rejects(look(file), { code: "INVALID_ARGUMENT" });
  }
  await t.rejects(look(`${file}.absent`), { code: "TPM_IO" });
  await t.rejects(look(PIN), { code: "INVALID_ARGUMENT", message: /^(?!.*4711)/ });
  await t.rejects(look("|/bin/true"), { code: "INVALID_ARGUMENT" });
  t.equal(wrongTries(), 0);
});

t.test("a bad URI or option is refused by name, without showing a value", async (t) => {
  for (const [location, message] of [
    ["token=a?module-path=/m.so&pin-value=4711", /use pin-source/],
    ["token=a;pin-value=4711?module-path=/m.so", /use pin-source/],
    ["token=a?module-path=/m.so;pin-value=4711", /use pin-source/],
    ["token=a?module-path=/m.so&4711", /NAME=VALUE/],
    ["tokn=4711?module-path=/m.so", /did you mean token/],
    ["token=a;module-path=/m.so", /other side/],
    ["token=a&serial=4711?module-path=/m.so", /separator/],
    ["token=a;token=b?module-path=/m.so", /twice/],
    ["token=%4?module-path=/m.so", /two hexadecimal/],
    ["token=%FF?module-path=/m.so", /UTF-8/],
    ["token=a?module-path=/m.so%00", /control/],
    ["slot-id=one?module-path=/m.so", /number/],
    ["token=a;object=k?module-path=/m.so", /not a key/],
    ["token=a?module-path=m.so", /absolute/],
    ["token=a?module-name=../m", /bare name/],
    ["", /name the token's library/],
    ["x".repeat(5000), /at most/],
  ]) {
    const error = t.throws(() => new Pkcs11TpmBackend({ location }), { code: "INVALID_ARGUMENT", message });
    t.notMatch(error.message, "4711");
  }
  t.throws(() => new Pkcs11TpmBackend({ location: "?module-path=/m.so", pin: "1" }), {
    message: /did you mean password/,
  });
});

t.test("two spellings of a locator mean one token, and two tokens never do", async (t) => {
  const backend = new Pkcs11TpmBackend({ location: "Serial=7;token=my token?pin-source=/pin&module-path=/a%20b/m.so" });
  t.equal(backend.locator, "tpm-pkcs11:token=my%20token;serial=7?module-path=/a%20b/m.so");
  t.ok(backend.matchesLocator("tpm-pkcs11:token=my%20token?module-path=/moved/m.so"));
  for (const other of [
    "token=my%20token;serial=8?module-path=/a%20b/m.so",
    "token=other?module-path=/a%20b/m.so",
    "?module-path=/a%20b/m.so",
    "%",
  ]) {
    t.notOk(backend.matchesLocator(`tpm-pkcs11:${other}`), other);
  }
});
