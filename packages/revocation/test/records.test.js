import { createHash } from "node:crypto";
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { Data, digestSigner, keySigner } from "@x/packet";
import { RevocationRecord, combineRevocationChecks, revocationList } from "@x/revocation";
import { readRevocationRecords, revocationFolder } from "@x/revocation/node";
import { HOUR, MINUTE, SECOND, T0 } from "../../../tools/testing/clock.js";
import { flipped, makeParty } from "../../../tools/testing/pki.js";
import { makeSite, refusalOf } from "../../../tools/testing/revocation.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { scratch } from "../../../tools/testing/scratch.js";

const hex = (bytes) => Buffer.from(bytes).toString("hex");
const resigned = ({ name, contentType, freshnessPeriod, content }, signer, changes) =>
  Data.sign({ name, contentType, freshnessPeriod, content, ...changes }, signer);

t.test("a record has ndnrevoke's name and content", async (t) => {
  const { lamp, site, revoke } = await makeSite();
  const record = await revoke(lamp, site, { reason: "key-compromise" });
  t.equal(String(record.name), `/org/site/lamp/REVOKE/k/ca/v=${T0}/ca`);
  t.same([record.contentType, record.freshnessPeriod], [2, 8760 * HOUR]);
  const hash = createHash("sha256").update(lamp.certificate.content).digest("hex");
  t.equal(hex(record.content), `c908${T0.toString(16).padStart(16, "0")}cb0101ca20${hash}`);
  t.match(RevocationRecord.parse(record.toText()), { time: T0, reason: "key-compromise", reasonCode: 1 });
  t.equal(String((await revoke(lamp, lamp)).name.at(-1)), "self");
});

t.test("a record that could not count is not made", async (t) => {
  const { lamp, door, root, site, revoke } = await makeSite();
  for (const by of [door, root, { signer: digestSigner() }]) {
    await t.rejects(revoke(lamp, by), { code: "INVALID_ARGUMENT", message: /only its own key or its issuer's/ });
  }
  await t.rejects(revoke(lamp, { signer: "/org/site" }), { message: /await keyChain\.signer/ });
  await t.rejects(revoke(lamp, site, { reason: "stolen" }), { message: /choose from unspecified, key-compromise/ });
  await t.rejects(revoke(lamp, site, { reson: "superseded" }), { message: /did you mean reason/ });
});

t.test("a malformed record is refused with its cause", async (t) => {
  const { lamp, site, revoke } = await makeSite();
  const record = await revoke(lamp, site);
  const content = hex(record.content);
  const withContent = (text) => ({ content: Buffer.from(text, "hex") });
  for (const [changes, message] of [
    [{ name: lamp.certificate.name }, /is not named/],
    [{ contentType: 0 }, /ContentType 0/],
    [withContent(content.slice(20)), /no time/],
    [withContent(`c908ffffffffffffffff${content.slice(20)}`), /record/],
    [withContent(content.slice(0, 20) + content.slice(26)), /no reason/],
    [withContent(content.slice(0, 26)), /no 32-byte hash/],
    [withContent(`${content}cb0104`), /element 203 twice/],
    [withContent(`${content}d100`), /critical element 209/],
    [withContent(`${content}d2fd2400${"00".repeat(0x2400)}`), /over 8800 bytes/],
  ]) {
    const { wire } = await resigned(record, site.signer, changes);
    t.throws(() => RevocationRecord.decode(wire), { code: "MALFORMED_RECORD", message });
  }
});

t.test("the issuer's record and the owner's each end one certificate, also in a cached chain", async (t) => {
  const { lamp, door, site, clock, revoke, validatorWith } = await makeSite();
  for (const by of [site, lamp]) {
    let check = revocationList([], { clock });
    const validator = validatorWith((...question) => check(...question));
    t.equal(await refusalOf(validator, lamp), undefined);
    check = revocationList([await revoke(lamp, by, { reason: "key-compromise" })], { clock });
    const error = await refusalOf(validator, lamp);
    t.match(error, { code: "REVOKED_CERT", message: /2027-01-15T08:00:00.*key-compromise/ });
    t.equal(await refusalOf(validator, door), undefined);
  }
});

t.test("a revocation holds for any time that is asked about, and for all that the certificate issued", async (t) => {
  const { root, site, lamp, clock, revoke, validatorWith } = await makeSite();
  clock.time += HOUR;
  const validator = validatorWith(revocationList([await revoke(site, root)], { clock }));
  t.match(await refusalOf(validator, lamp), { code: "REVOKED_CERT", message: /certificate \/org\/site\/KEY/ });
  t.match(await refusalOf(validator, lamp, { at: T0 }), { code: "REVOKED_CERT" });
});

t.test("a forged or mismatched record revokes nothing, and hides no true one", async (t) => {
  const { root, site, lamp, door, clock, revoke, validatorWith } = await makeSite();
  const [record, own] = [await revoke(lamp, site), await revoke(lamp, lamp)];
  const namesake = await makeParty("/org/site/lamp", site);
  const forgeries = [
    Data.decode(flipped(record.wire)),
    await resigned(record, door.signer),
    await resigned(record, root.signer),
    await resigned(record, keySigner(door.key, site.keyName)),
    await resigned(record, digestSigner()),
    await resigned(own, keySigner(door.key, lamp.keyName)),
    await revoke(namesake, site),
    await revoke(namesake, namesake),
  ];
  const warnings = [];
  const validator = validatorWith(revocationList(forgeries, { clock, onWarning: (text) => warnings.push(text) }));
  t.equal(await refusalOf(validator, lamp), undefined);
  t.equal(await refusalOf(validator, lamp), undefined);
  t.equal(warnings.length, forgeries.length, "each is reported once");
  const both = validatorWith(revocationList([...forgeries, record], { clock }));
  t.match(await refusalOf(both, lamp), { code: "REVOKED_CERT" });
  t.notOk(await (await RevocationRecord.decode(forgeries[1].wire)).revokes(lamp.certificate, door.certificate));
});

t.test("a trust anchor is revoked by its own key alone", async (t) => {
  const { root, site, lamp, clock, revoke, validatorWith } = await makeSite();
  const record = await revoke(root, root);
  t.match(await refusalOf(validatorWith(revocationList([record], { clock })), lamp), { code: "REVOKED_CERT" });
  const forged = await resigned(record, site.signer);
  t.equal(await refusalOf(validatorWith(revocationList([forged], { clock })), lamp), undefined);
});

t.test("a record from the future neither revokes nor lets pass, until its time has come", async (t) => {
  const { site, lamp, clock, revoke, validatorWith } = await makeSite();
  const record = await revoke(lamp, site, { clock: { now: () => T0 + HOUR } });
  const validator = validatorWith(revocationList([record], { clock }));
  const error = await refusalOf(validator, lamp);
  t.not(error.code, "REVOKED_CERT");
  t.match(error, { message: /check both clocks/, cause: { code: "FUTURE_RECORD" } });
  clock.time += HOUR - MINUTE;
  t.match(await refusalOf(validator, lamp), { code: "REVOKED_CERT" });
});

t.test("what is no list of records is refused", async (t) => {
  const { site, lamp, revoke } = await makeSite();
  for (const wrong of [undefined, "folder", await revoke(lamp, site), [Promise.resolve()]]) {
    t.throws(() => revocationList(wrong), { code: "INVALID_ARGUMENT", message: /takes a list of records/ });
  }
  t.throws(() => revocationList([lamp.certificate]), { code: "MALFORMED_RECORD" });
  t.throws(() => combineRevocationChecks(), { code: "INVALID_ARGUMENT" });
  t.throws(() => revocationFolder("a", { refreshperiod: 1 }), { message: /did you mean refreshPeriod/ });
});

t.test("combined checks refuse what any one refuses or cannot tell", async (t) => {
  const { site, lamp, door, clock, revoke, validatorWith } = await makeSite();
  const list = revocationList([await revoke(lamp, site)], { clock });
  t.match(await refusalOf(validatorWith(combineRevocationChecks(() => false, list)), lamp), { code: "REVOKED_CERT" });
  t.equal(await refusalOf(validatorWith(combineRevocationChecks(() => false, list)), door), undefined);
  const broken = combineRevocationChecks(list, () => Promise.reject(new Error("it is down")));
  t.match(await refusalOf(validatorWith(broken), door), { message: /it is down/ });
});

t.test("a folder is followed, and a record outlives its file", async (t) => {
  const { site, lamp, door, clock, revoke, validatorWith } = await makeSite();
  const folder = scratch(t);
  const validator = validatorWith(revocationFolder(folder, { clock }));
  t.equal(await refusalOf(validator, lamp), undefined);

  mkdirSync(path.join(folder, "2027"));
  writeFileSync(path.join(folder, "2027/lamp"), (await revoke(lamp, site)).toText());
  for (const clutter of [".DS_Store", "Thumbs.db", ".lamp.swp"]) writeFileSync(path.join(folder, clutter), "x");
  clock.time += MINUTE;
  t.match(await refusalOf(validator, lamp), { code: "REVOKED_CERT" });
  t.equal(await refusalOf(validator, door), undefined);

  writeFileSync(path.join(folder, "2027/lamp"), (await revoke(door, door)).wire);
  clock.time -= MINUTE;
  t.match(await refusalOf(validator, door), { code: "REVOKED_CERT" }, "also after the clock was set back");
  t.match(await refusalOf(validator, lamp), { code: "REVOKED_CERT" });
});

t.test("a damaged or missing file fails closed and is named, until it is mended", async (t) => {
  const { site, lamp, door, clock, revoke, validatorWith } = await makeSite();
  const folder = path.join(scratch(t), "revoked");
  const validator = validatorWith(revocationFolder(folder, { clock }));
  t.match(await refusalOf(validator, door), { message: folder, cause: { code: "FILE_UNREADABLE" } });

  mkdirSync(folder);
  const text = (await revoke(lamp, site)).toText();
  for (const damage of ["", text.slice(0, 100), text + text.slice(0, 100), lamp.certificate.toText(), "hello"]) {
    writeFileSync(path.join(folder, "lamp.revoked"), damage);
    clock.time += SECOND;
    const error = await refusalOf(validator, door);
    t.not(error.code, "REVOKED_CERT");
    t.match(error, { message: /lamp\.revoked: not a valid revocation record/, cause: { code: "MALFORMED_RECORD" } });
    await t.rejects(readRevocationRecords(folder), { message: /lamp\.revoked/ });
  }
  rmSync(path.join(folder, "lamp.revoked"));
  clock.time += SECOND;
  t.equal(await refusalOf(validator, door), undefined);

  mkdirSync(path.join(folder, "1/2/3/4/5"), { recursive: true });
  await t.rejects(readRevocationRecords(folder), { code: "LIMIT_EXCEEDED" });
});

t.test("records read alike however they were saved or joined", async (t) => {
  const { site, lamp, door, revoke } = await makeSite();
  const records = [await revoke(lamp, site), await revoke(door, door)];
  const files = Object.values(savedAs(records.map((record) => record.toText()).join("")));
  for (const file of [...files, Buffer.concat(records.map(({ wire }) => wire))]) {
    t.same(
      RevocationRecord.parseAll(file).map(({ wire }) => hex(wire)),
      records.map(({ wire }) => hex(wire)),
    );
  }
});
