import { cpSync } from "node:fs";
import path from "node:path";
import { MemoryNacStore } from "@x/nac-core";
import { FileNacStore } from "@x/nac-core/node";
import t from "tap";
import { DAY, HOUR, T0 } from "../../../tools/testing/clock.js";
import { alice, nacWorld, owner, text, until, validatorOf } from "../../../tools/testing/nac.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { VECTORS, scratch } from "../../../tools/testing/scratch.js";

const enrol = (name, options, issuer = owner) => makeParty(`/owner/${name}`, issuer, { key: alice.key, ...options });
const branch = await makeParty("/owner/branch", owner);
const [good, stolen, silent] = await Promise.all(["good", "stolen", "silent"].map((name) => enrol(name)));
const expiring = await enrol("expiring", { validity: { notAfter: T0 + HOUR } });
const underBranch = await enrol("branch/clerk", {}, branch);
const uris = (names) => names.map(String);
const keysOf = (...parties) => parties.map(({ keyName }) => String(keyName));

/** A validator whose revocation check does what `answers` holds for a key. */
function judge({ clock }) {
  const answers = new Map();
  const isRevoked = async ({ keyName }) => answers.get(keyName.id)?.() ?? false;
  const memberValidator = validatorOf({ clock, isRevoked });
  memberValidator.cacheUnverified(branch.certificate);
  return { memberValidator, answer: ({ keyName }, answer) => answers.set(keyName.id, answer) };
}

t.test("with a memberValidator, a certificate that does not validate adds nobody", async (t) => {
  const world = nacWorld(t);
  const { memberValidator, answer } = judge(world);
  const manager = await world.manager([good], { memberValidator });
  const kekName = await manager.kekName();
  answer(stolen, () => true);
  const forged = await enrol("forged", {}, await makeParty("/owner"));
  for (const [{ certificate }, code] of [
    [forged, "INVALID_SIGNATURE"],
    [stolen, "REVOKED_CERT"],
  ]) {
    await t.rejects(manager.addMember(certificate, { history: false }), {
      code: "MEMBER_NOT_TRUSTED",
      cause: { code },
    });
  }
  await t.rejects(manager.addMember(silent.certificate, { signal: AbortSignal.abort() }), { code: "ABORTED" });
  t.same([uris(await manager.members()), String(await manager.kekName())], [keysOf(good), String(kekName)]);

  const saysNo = { validate: async () => false };
  await t.rejects(world.manager([good], { memberValidator: saysNo, face: undefined }), { code: "MEMBER_NOT_TRUSTED" });
  await t.resolves(
    world.manager([good], { validator: saysNo, face: undefined }),
    "the roles' shared validator judges no member",
  );
});

t.test("only revoked members are removed, with one new KEK, and the doubtful ones are named", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  await (await world.manager([good, stolen, silent, expiring, underBranch], { store })).close();
  await world.clock.advance(2 * HOUR);
  const { memberValidator, answer } = judge(world);
  const reported = [];
  const manager = await world.manager([], { store, memberValidator, onError: (error) => reported.push(error) });
  const encryptor = await world.encryptor();
  for (const party of [stolen, branch]) answer(party, () => true);
  answer(silent, () => Promise.reject(new Error("the CA does not answer")));

  const before = (await store.keys("")).length;
  const { removed, unjudged } = await manager.removeRevokedMembers();
  t.same(uris(removed), keysOf(stolen, underBranch));
  t.same(uris(unjudged.map(({ keyName }) => keyName)), keysOf(silent, expiring));
  t.match(unjudged, [{ error: { message: "does not answer" } }, { error: { cause: { code: "EXPIRED_CERT" } } }]);
  t.same(
    reported.map(String),
    unjudged.map(({ error }) => String(error)),
    "a caller who drops the result hears too",
  );
  t.same(uris(await manager.members()), keysOf(good, silent, expiring));
  t.same((await manager.removeRevokedMembers()).removed, []);
  t.equal((await store.keys("")).length, before + 1);

  await encryptor.refreshKek();
  const content = await encryptor.encrypt("after");
  t.equal(text(await world.decryptor(good).decrypt(content)), "after");
  await t.rejects(world.drive(world.decryptor(stolen).decrypt(content)), { code: "KDK_RETRIEVAL_TIMEOUT" });
});

t.test("a member whose key is revoked after the stored certificate has expired is removed", async (t) => {
  const world = nacWorld(t);
  const { memberValidator, answer } = judge(world);
  const manager = await world.manager([good, expiring], { memberValidator, onError() {} });
  await world.clock.advance(DAY);
  answer(expiring, () => Promise.reject(new Error("the CA does not answer")));
  t.match((await manager.removeRevokedMembers()).unjudged, [{ error: { cause: { code: "EXPIRED_CERT" } } }]);
  answer(expiring, () => true);
  t.same(uris((await manager.removeRevokedMembers()).removed), keysOf(expiring));
});

t.test("adding a renewed certificate has it judged, and gives no more history", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const { memberValidator, answer } = judge(world);
  const manager = await world.manager([], { store, memberValidator });
  const encryptor = await world.encryptor();
  await encryptor.refreshKek();
  const earlier = await encryptor.encrypt("earlier");
  await manager.addMember(expiring.certificate, { history: false });
  await world.clock.advance(2 * HOUR);
  const renewed = await enrol("expiring", { validity: { notAfter: T0 + DAY } });
  for (let again = 0; again < 2; again++) await manager.addMember(renewed.certificate);
  t.equal((await store.keys("")).length, 3, "the same certificate again writes nothing");
  t.same(await manager.removeRevokedMembers(), { removed: [], unjudged: [] });
  await t.rejects(world.drive(world.decryptor(renewed).decrypt(earlier)), { code: "KDK_RETRIEVAL_TIMEOUT" });
  answer(renewed, () => true);
  t.same(uris((await manager.removeRevokedMembers()).removed), keysOf(renewed));
});

t.test("a member of a version 1 store, which has no certificate, stays and is named", async (t) => {
  const [world, folder] = [nacWorld(t), scratch(t)];
  cpSync(path.join(VECTORS, "formats/nac-store-v1/store"), folder, { recursive: true });
  const manager = await world.manager([], {
    store: new FileNacStore(folder),
    memberValidator: judge(world).memberValidator,
  });
  const { removed, unjudged } = await manager.removeRevokedMembers();
  t.same([removed, uris(unjudged.map(({ keyName }) => keyName))], [[], ["/alice/KEY/k"]]);
  t.match(unjudged[0].error.message, "addMember()");
});

t.test("a slow check holds up no other change, spares who has come back, and ends on abort or close", async (t) => {
  const world = nacWorld(t);
  const { memberValidator, answer } = judge(world);
  const manager = await world.manager([stolen], { memberValidator });
  const replies = [];
  const slowly = () => answer(stolen, () => new Promise((resolve) => replies.push(resolve)));
  slowly();
  const removing = manager.removeRevokedMembers();
  await until(() => replies.length === 1);
  await manager.removeMember(stolen.keyName);
  answer(stolen, () => false);
  await manager.addMember((await enrol("stolen", { validity: { notAfter: T0 + DAY } })).certificate);
  replies[0](true);
  const { removed, unjudged } = await removing;
  t.same([removed, uris(unjudged.map(({ keyName }) => keyName))], [[], keysOf(stolen)]);

  slowly();
  const controller = new AbortController();
  const [cancelled, waiting] = [manager.removeRevokedMembers(controller), manager.removeRevokedMembers()];
  await until(() => replies.length > 1);
  controller.abort();
  await t.rejects(cancelled, { code: "ABORTED" });
  await Promise.all([t.rejects(waiting, { code: "CLOSED" }), manager.close()]);
});

t.test("a revoked certificate that is put back during the check is still removed", async (t) => {
  const [world, store] = [nacWorld(t), new MemoryNacStore()];
  const other = await world.manager([stolen], { store, face: undefined });
  const { memberValidator, answer } = judge(world);
  const manager = await world.manager([], { store, memberValidator });
  answer(stolen, async () => {
    await other.removeMember(stolen.keyName);
    await other.addMember(stolen.certificate);
    return true;
  });
  t.same(uris((await manager.removeRevokedMembers()).removed), keysOf(stolen));
  t.same(await other.members(), []);
});

t.test("a missing or misspelt option is refused, naming the one meant", async (t) => {
  const world = nacWorld(t);
  const { memberValidator } = judge(world);
  await t.rejects(world.manager([], { membersValidator: memberValidator }), { message: "mean memberValidator" });
  await t.rejects(world.manager([], { memberValidator: null }), { code: "INVALID_ARGUMENT" });
  const manager = await world.manager();
  await t.rejects(manager.removeRevokedMembers(), { code: "INVALID_ARGUMENT", message: "memberValidator" });
  await t.rejects(manager.addMember(good.certificate, { histroy: false }), { message: "mean history" });
  t.same(await manager.members(), []);
});
