import assert from "node:assert/strict";
import { PrivateKey } from "@x/crypto";
import type { CaStore, CertificateQuery, Issuance, StoredRequest } from "@x/ndncert/ca";
import { Certificate, Name, keySigner } from "@x/packet";
import { SIMILAR_KEY_NAMES, contractCases, type ContractCase, type Factory } from "./contract.js";

const NOW = 1_800_000_000_000;
const DAY = 86_400_000;
const ROOMY = { total: 1000, perName: 1000 };
const RECORD = Uint8Array.of(0, 255, 39, 0);
const name = (uri: string): Name => Name.from(uri);

/** What every CaStore owes. That its writes survive a power cut is owed too, but cannot be tested from here. */
export function caStoreContract(create: Factory<CaStore>): ContractCase[] {
  return contractCases(create, { ...REQUESTS, ...QUOTAS, ...CERTIFICATES, ...REVOCATIONS });
}

type Behaviours = Readonly<Record<string, (store: CaStore) => Promise<void>>>;

const REQUESTS: Behaviours = {
  async "a request comes back as it was saved, and only its next revision replaces it"(store) {
    const first = request("01", { state: `{"it's": "?%_\\\\ é"}${"x".repeat(30_000)}` });
    assert.equal(await store.request("01"), undefined);
    assert.equal(await store.saveRequest({ ...first, revision: 2 }, ROOMY), false);
    assert.equal(await store.saveRequest(first, ROOMY), true);
    for (const revision of [1, 3]) assert.equal(await store.saveRequest(request("01", { revision }), ROOMY), false);
    const found = (await store.request("01"))!;
    assert.deepEqual({ ...found, identity: found.identity.id }, { ...first, identity: first.identity.id });
    assert.equal(await store.saveRequest(request("01", { revision: 2, queue: "other" }), ROOMY), true);
    assert.deepEqual([await ids(store, "new"), await ids(store, "other")], [[], ["01"]]);
  },

  async "of many who save one revision at once, exactly one succeeds"(store) {
    for (const revision of [1, 2]) {
      const saved = await many((at) => store.saveRequest(request("01", { revision, state: `${at}` }), ROOMY));
      assert.equal(saved.filter(Boolean).length, 1);
      assert.equal((await store.request("01"))?.state, `${saved.indexOf(true)}`);
    }
  },

  async "a full queue drops the request that was saved longest ago, and none of another queue"(store) {
    const save = (id: string, identity: string, more?: Partial<StoredRequest>): Promise<boolean> =>
      store.saveRequest(request(id, { identity: name(identity), ...more }), { total: 4, perName: 2 });
    await save("00", "/a", { queue: "other" });
    for (const [id, identity] of Object.entries({ b1: "/b", a1: "/a", a2: "/a", a3: "/a" })) await save(id, identity);
    assert.deepEqual(await ids(store, "new"), ["b1", "a2", "a3"]);
    await save("b1", "/b", { revision: 2 });
    await save("c1", "/c");
    await save("d1", "/a/d");
    assert.deepEqual([await ids(store, "new"), await ids(store, "other")], [["a3", "b1", "c1", "d1"], ["00"]]);
    assert.equal(await save("a2", "/a", { revision: 2 }), false);
  },

  async "sweeping drops expired requests and invitations, and nothing else"(store) {
    const issued = await issuance("/a/KEY/k");
    await store.issue(issued);
    await store.revoke(issued.certificate.name, RECORD);
    for (const [id, expires] of Object.entries({ e1: NOW + 9 * DAY, e2: NOW + 9 * DAY + 1 })) {
      await store.saveRequest(request(id, { expires }), ROOMY);
      await store.addInvitation({ hash: id, identity: name("/a"), expires });
    }
    await store.sweep(NOW + 9 * DAY);
    assert.deepEqual([await ids(store, "new"), await store.invitation("e1")], [["e2"], undefined]);
    assert.equal((await store.invitation("e2"))?.expires, NOW + 9 * DAY + 1);
    assert.ok(await store.certificate(issued.certificate.name));
    assert.deepEqual(await store.revocation(issued.certificate.name), RECORD);
  },
};

const QUOTAS: Behaviours = {
  async "quotas are spent together or not at all, and start again after their period"(store) {
    const [one, two] = [1, 2].map((limit) => ({ key: `it's ${limit}`, limit, period: DAY }));
    const spent = [];
    for (const quotas of [[two!, one!], [two!, one!], [two!], [two!]]) spent.push(await store.spend(quotas, NOW));
    await store.sweep(NOW + DAY - 1);
    spent.push(await store.spend([one!], NOW + DAY - 1), await store.spend([one!], NOW + DAY));
    assert.deepEqual(spent, [true, false, true, false, false, true]);
  },

  async "many who spend at once do not overdraw, and a refund gives back only what was spent"(store) {
    const spend = async (): Promise<number> =>
      (await many(() => store.spend([{ key: "k", limit: 3, period: DAY }], NOW))).filter(Boolean).length;
    assert.equal(await spend(), 3);
    await store.refund(["k", "unknown"]);
    assert.equal(await spend(), 1);
    await many(() => store.refund(["k"]));
    assert.equal(await spend(), 3);
  },
};

const CERTIFICATES: Behaviours = {
  async "issuing stores the certificate with its history, and saves the request"(store) {
    const given = await issuance("/a/KEY/k", { proof: name("/a/KEY/old/ca/v=1"), challenge: "possession" });
    assert.equal(await store.issue(given), "issued");
    const { certificate, issuedAt, challenge, proof } = (await store.certificate(given.certificate.name))!;
    assert.deepEqual(certificate.wire, given.certificate.wire);
    assert.deepEqual([issuedAt, challenge, proof?.id], [NOW, "possession", given.proof?.id]);
    assert.equal((await store.request(given.request.id))?.revision, 1);
    assert.equal(await store.certificate(given.certificate.keyName), undefined);
  },

  async "a stale request or a taken name is a conflict, which changes nothing"(store) {
    const [first, second] = [await issuance("/a/KEY/k"), await issuance("/a/KEY/k", { invitation: "aa" })];
    await store.addInvitation({ hash: "aa", identity: name("/a"), expires: NOW + DAY });
    await store.issue(first);
    assert.equal(await store.issue({ ...second, request: first.request }), "conflict");
    assert.equal(await store.issue({ ...second, certificate: first.certificate }), "conflict");
    assert.equal(await store.issue(second), "issued");
  },

  async "an invitation serves only its own name, before it expires, and once however many offer it"(store) {
    await store.addInvitation({ hash: "aa", identity: name("/a"), expires: NOW + 1 });
    const offer = async (key: string, more?: Partial<Issuance>): Promise<string> =>
      store.issue(await issuance(key, { invitation: "aa", ...more }));
    const wrong = [
      offer("/a/b/KEY/k"),
      offer("/a/KEY/k", { issuedAt: NOW + 1 }),
      offer("/a/KEY/k", { invitation: "ab" }),
    ];
    assert.deepEqual(await Promise.all(wrong), ["no-invitation", "no-invitation", "no-invitation"]);
    const results = await many((at) => offer(`/a/KEY/${at}`));
    assert.deepEqual(results.toSorted(), ["issued", ...Array<string>(results.length - 1).fill("no-invitation")]);
    assert.deepEqual([(await store.certificates()).length, (await ids(store, "new")).length], [1, 1]);
    assert.equal(await store.invitation("aa"), undefined);
  },

  async "certificates are listed newest first, by key, identity, proof and expiry, and in pages"(store) {
    const proof = name("/a/KEY/1/ca/v=0");
    const all = [
      await issuance("/a/KEY/1"),
      await issuance("/a/KEY/1", {}, NOW + 2 * DAY),
      await issuance("/a/KEY/2", { proof }),
      await issuance("/a/b/KEY/1"),
    ];
    for (const each of all) await store.issue(each);
    const list = async (query?: CertificateQuery): Promise<number[]> =>
      (await store.certificates(query)).map((found) =>
        all.findIndex(({ certificate }) => certificate.name.equals(found.certificate.name)),
      );
    assert.deepEqual(await list(), [3, 2, 1, 0]);
    assert.deepEqual(await list({ key: name("/a/KEY/1") }), [1, 0]);
    assert.deepEqual(await list({ identity: name("/a") }), [2, 1, 0]);
    assert.deepEqual(await list({ proof }), [2]);
    assert.deepEqual(await list({ identity: name("/a"), unexpiredAt: NOW + DAY }), [2, 1, 0]);
    assert.deepEqual(await list({ key: name("/a/KEY/1"), unexpiredAt: NOW + DAY + 1 }), [1]);
    const [, second] = await store.certificates({ limit: 2 });
    assert.deepEqual(await list({ before: second!.serial, limit: 1 }), [1]);
  },

  async "similar names are kept apart"(store) {
    for (const key of SIMILAR_KEY_NAMES) {
      assert.equal(await store.issue(await issuance(key)), "issued");
      assert.equal(await store.revoke(name(key), RECORD), true);
    }
    for (const key of SIMILAR_KEY_NAMES) assert.equal((await store.certificates({ key: name(key) })).length, 1);
  },
};

const REVOCATIONS: Behaviours = {
  async "a revocation is found by its own name and by its key, and is never replaced"(store) {
    const names = ["/a/KEY/k/ca/v=2", "/a/KEY/k", "/a/KEY/k/ca/v=1"];
    for (const uri of [...names, "/a/KEY/other/ca/v=1"]) assert.equal(await store.revoke(name(uri), RECORD), true);
    assert.equal(await store.revoke(name(names[0]!), Uint8Array.of(1)), false);
    for (const uri of names) assert.deepEqual(await store.revocation(name(uri)), RECORD);
    assert.equal(await store.revocation(name("/a/KEY/other")), undefined);
    const found = await store.revocations(name("/a/KEY/k"));
    assert.deepEqual(
      found.map((each) => [each.name.toString(), each.record]),
      names.map((uri) => [uri, RECORD]),
    );
  },

  async "a revoked key gets no certificate, and neither a revoked certificate nor one of a revoked key is proof"(
    store,
  ) {
    await store.revoke(name("/a/KEY/stolen"), RECORD);
    await store.revoke(name("/a/KEY/k/ca/v=1"), RECORD);
    await store.addInvitation({ hash: "aa", identity: name("/a"), expires: NOW + DAY });
    assert.equal(await store.issue(await issuance("/a/KEY/stolen", { invitation: "aa" })), "revoked");
    for (const proof of ["/a/KEY/stolen/ca/v=1", "/a/KEY/k/ca/v=1"].map(name)) {
      assert.equal(await store.issue(await issuance("/a/KEY/new", { proof })), "revoked");
    }
    assert.deepEqual([await store.certificates(), await ids(store, "new")], [[], []]);
    assert.ok(await store.invitation("aa"));
    assert.equal(await store.issue(await issuance("/a/KEY/k", { proof: name("/a/KEY/k/ca/v=2") })), "issued");
  },

  async "a renewal that races a revocation is refused, or is found by its proof as soon as that is revoked"(store) {
    await many(async (at) => {
      const proof = name(`/a/KEY/old${at}/ca/v=1`);
      const renewal = await issuance(`/a/KEY/new${at}`, { proof });
      const revoke = async (): Promise<number> => {
        await store.revoke(at % 4 < 2 ? proof : proof.slice(0, -2), RECORD);
        return (await store.certificates({ proof })).length;
      };
      const revoking = at % 2 === 0 ? revoke() : undefined;
      const [result, found] = await Promise.all([store.issue(renewal), revoking ?? revoke()]);
      assert.equal(result, found === 1 ? "issued" : "revoked");
    });
  },
};

function many<Result>(task: (index: number) => Promise<Result>): Promise<Result[]> {
  return Promise.all(Array.from({ length: 16 }, (_, index) => task(index)));
}

async function ids(store: CaStore, queue: string): Promise<string[]> {
  return (await store.requests(queue)).map(({ id }) => id);
}

function request(id: string, fields?: Partial<StoredRequest>): StoredRequest {
  return { id, revision: 1, identity: name("/a"), queue: "new", expires: NOW + DAY, state: "{}", ...fields };
}

async function issuance(keyName: string, fields?: Partial<Issuance>, notAfter = NOW + DAY): Promise<Issuance> {
  const key = await PrivateKey.generate();
  const version = Math.floor(Math.random() * 2 ** 52);
  const subject = { keyName, publicKey: key.publicKey, version, validity: { notBefore: NOW, notAfter } };
  const certificate = await Certificate.issue(subject, keySigner(key, "/ca/KEY/k"));
  const facts = { issuedAt: NOW, challenge: "pin", proof: undefined, invitation: undefined };
  return { certificate, ...facts, request: request(version.toString(16)), limits: ROOMY, ...fields };
}
