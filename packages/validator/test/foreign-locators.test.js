import t from "tap";
import { Data, Name, digestSigner } from "@x/packet";
import { networkFetcher } from "@x/validator";
import { networkFetcherWith } from "@x/validator/internal";

t.test(
  "a KeyLocator of other naming rules is asked for once, as a prefix, only by a fetcher that is told so",
  async (t) => {
    const locator = Name.from("/a/KEY/b/c/d/e");
    const answer = await Data.sign({ name: locator.append("v=1") }, digestSigner());
    const asked = [];
    const face = { express: async ({ name, canBePrefix }) => (asked.push([`${name}`, canBePrefix]), answer) };
    t.same(await networkFetcher(face).fetch(locator, {}), []);
    t.equal((await networkFetcherWith(face, {}, () => true).fetch(locator, {}))[0], answer);
    t.same(asked, [["/a/KEY/b/c/d/e", true]]);
  },
);
