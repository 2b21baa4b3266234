import t from "tap";
import { ownRegistry } from "../scripts/own-registry.js";

t.test("a registry of one's own is accepted, with its path", async (t) => {
  t.equal(ownRegistry("http://127.0.0.1:4873"), "http://127.0.0.1:4873/");
  t.equal(ownRegistry("https://packages.example/api/npm"), "https://packages.example/api/npm/");
  t.equal(ownRegistry("https://not-npmjs.org.example/"), "https://not-npmjs.org.example/");
});

t.test("the public registry is refused however it is written", async (t) => {
  for (const domain of ["npmjs.org", "npmjs.com", "yarnpkg.com", "NPMJS.ORG", "npmjs.org.", "npmjs%2Eorg:443"]) {
    for (const start of ["https://", "http://www.", " https://any."]) {
      t.throws(() => ownRegistry(`${start}${domain}/path`), /is the public registry/, start + domain);
    }
  }
});

t.test("what is no registry's URL is refused, since npm would fall back on its default", async (t) => {
  for (const text of [undefined, ""]) t.throws(() => ownRegistry(text), /Name your own registry/);
  for (const text of [" ", "true", "localhost:4873", "file:///tmp"]) t.throws(() => ownRegistry(text), /must be a URL/);
  t.throws(() => ownRegistry("https://user:secret@packages.example"), /npm login/);
});
