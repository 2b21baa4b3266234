import t from "tap";
import { DAY } from "../../../tools/testing/clock.js";
import { startCa } from "../../../tools/testing/ndncert.js";
import { makeParty } from "../../../tools/testing/pki.js";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { parseCaConfig } from "../dist/ca.js";
import { possessionChallenge } from "../dist/index.js";

const site = await makeParty("/example/site");
const base64 = site.certificate.toText();
const minimal = { "ca-prefix": "/example", "supported-challenges": [{ challenge: "pin" }] };
const text = `{
  "ca-prefix": "/example",
  "ca-info": "Café \\"one\\": two",
  "max-validity-period": "1296000",
  "max-suffix-length": 2,
  "forwarding-hint": "/repo",
  "probe-parameters": [{ "probe-parameter-key": "Email" }],
  "supported-challenges": [{ "challenge": "PIN" }, { "challenge": "Possession" }],
  "name-assignment": { "param": "/group/email", "param": "/group/name", "random": "" },
  "redirect-to": [
    { "ca-prefix": "/example/site", "certificate": ${JSON.stringify(base64)}, "policy-type": "email", "policy-param": "a.org" }
  ]
}
`;

t.test("the C++ server's keys are read, with a repeated one, however the file was saved", async (t) => {
  for (const [form, content] of Object.entries({ text, ...savedAs(text) })) {
    const { options, warnings } = parseCaConfig(content);
    const { name, forwardingHint, challenges, redirects, info, maxValidity, maxSuffixLength, probeKeys, nameRules } =
      options;
    t.same(
      [`${name}`, `${forwardingHint}`, info, maxValidity, maxSuffixLength, probeKeys, warnings],
      ["/example", "/repo", 'Café "one": two', 15 * DAY, 2, ["email"], []],
      form,
    );
    t.same(
      challenges.map(({ id }) => id),
      ["pin", "possession"],
    );
    t.same(
      nameRules.map(({ kind, format }) => kind + format),
      ["param/group/email", "param/group/name", "random"],
    );
    t.match(redirects, [{ kind: "email", match: "a.org", certificate: { wire: site.certificate.wire } }]);
  }
  t.equal(parseCaConfig(JSON.stringify({ ...minimal, "redirect-to": "" })).options.maxValidity, DAY);
});

t.test("limits and the anchors of challenge-credential.conf take effect", async (t) => {
  const config = { ...minimal, "supported-challenges": [{ challenge: "possession" }], limits: { requests: "2" } };
  const { options } = parseCaConfig(
    JSON.stringify(config),
    JSON.stringify({ "anchor-list": [{ certificate: base64 }] }),
  );
  const world = await startCa(t, options);
  const { certificate, signer } = await makeParty("/example/a", site);
  await t.resolves((await world.device("/example/a")).enroll({ challenge: possessionChallenge(certificate, signer) }));
  for (const user of "abc") await (await world.requester(`/example/${user}`)).begin();
  t.equal((await world.store.requests("new")).length, 2);
});

t.test("a mistake is named, and no password is shown", async (t) => {
  const redirect = { certificate: base64, "policy-type": "email" };
  const mistakes = [
    [{ "ca-prefix": "" }, /ca-prefix is missing/],
    [{ "ca-prefix": 7 }, /ca-prefix must be text/],
    [{ "max-validity-period": "15d" }, /max-validity-period must be a whole number/],
    [{ "max-suffix-lenght": 1 }, /did you mean max-suffix-length/],
    [{ limits: { "mails-per-hours": 1 } }, /did you mean mails-per-hour/],
    [{ "supported-challenges": [] }, /at least one/],
    [{ "supported-challenges": ["pin"] }, /each item of supported-challenges/],
    [{ "supported-challenges": [{ challenge: "dns" }] }, /"dns" is not one of/],
    [{ "supported-challenges": [{ challenge: "email" }] }, /needs smtp-url/],
    [{ "name-assignment": { emial: "/a" } }, /"emial"/],
    [{ "redirect-to": [{ ...redirect, certificate: "AAAA" }] }, /certificate: /],
    [{ "redirect-to": [{ ...redirect, "ca-prefix": "/other" }] }, /has a certificate of \/example\/site/],
    [{ "redirect-to": [{ ...redirect, "policy-type": "param", "policy-param": "x" }] }, /key=value/],
  ].map(([change, message]) => [JSON.stringify({ ...minimal, ...change }), message]);
  mistakes.push(
    ['{\n"smtp-url": smtp://u:secret@x}', /^it is not valid JSON( in line 2)?$/],
    [text.replace('"max-suffix-length": 2', '"ca-prefix": "/"'), /ca-prefix is given twice/],
    ["[".repeat(100_000) + "]".repeat(100_000), /must be \{/],
    [" ".repeat(2 ** 20 + 1), /larger than/],
  );
  for (const [content, message] of mistakes)
    t.throws(() => parseCaConfig(content), { code: "INVALID_CONFIG", message });
});
