import { RevocationRecord, networkRevocationCheck } from "@x/revocation";
import t from "tap";
import { HOUR } from "../testing/clock.js";
import { alice, nacWorld, owner, validatorOf } from "../testing/nac.js";
import { makeParty } from "../testing/pki.js";
import { issuersFace } from "../testing/revocation.js";

t.test("a NAC manager removes the member whom the issuer has revoked, and not one of whom it is silent", async (t) => {
  const members = [];
  for (const name of ["good", "stolen", "silent"]) {
    members.push(await makeParty(`/owner/${name}`, owner, { key: alice.key }));
  }
  const [, stolen] = members;
  const world = nacWorld(t);
  const { clock } = world;
  const issued = members.map((member) => [member, owner]);
  const face = issuersFace(clock, issued);
  const memberValidator = validatorOf({ clock, isRevoked: networkRevocationCheck(face, { clock, retries: 0 }) });
  const manager = await world.manager(members, { memberValidator, onError() {} });

  face.records.push(await RevocationRecord.issue(stolen.certificate, owner.signer, { clock }));
  face.intercept = ({ name }) => (String(name).includes("silent") ? Promise.reject(new Error("lost")) : undefined);
  clock.time += HOUR;
  const { removed, unjudged } = await manager.removeRevokedMembers();
  t.same(removed.map(String), [String(stolen.keyName)]);
  t.equal(unjudged.length, 1);
});
