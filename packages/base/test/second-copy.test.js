import t from "tap";
import { refuseCopyOf } from "@x/base";

const load = () =>
  class {
    static parse() {}
    sign() {}
    verify() {}
  };
const [Key, OtherKey] = [load(), load()];
const check = (value) => refuseCopyOf("@x/example", { Key }, value);

t.test("an object of another copy of a class is refused, even if that release has a member more", async (t) => {
  const error = { code: "INVALID_ARGUMENT", message: /this Key was made by another copy of @x\/example.*two copies/ };
  t.throws(() => check(new OtherKey()), error);
  const Newer = load();
  Newer.prototype.encrypt = () => {};
  t.throws(() => check(new Newer()), error);
});

t.test("other values are left for the caller to judge", async (t) => {
  const signer = new (class {
    sign() {}
  })();
  const own = [new Key(), new (class extends Key {})()];
  const others = [signer, { sign() {}, verify() {} }, Object.create(null), [], new Uint8Array(), "", null, undefined];
  for (const value of [...own, ...others]) t.doesNotThrow(() => check(value));
});
