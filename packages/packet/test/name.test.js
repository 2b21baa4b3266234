import { fromHex } from "@x/base";
import { Component, Name, isCertificateName, isKeyName, keyNameOf } from "@x/packet";
import fc from "fast-check";
import t from "tap";

const value = fc.oneof(
  fc.uint8Array({ maxLength: 9 }),
  fc.uint8Array({ minLength: 250, maxLength: 256 }),
  fc.nat(4).map((count) => new Uint8Array(count).fill(0x2e)),
);
const type = fc.oneof(fc.constantFrom(8, 8, 50, 54, 252, 253), fc.integer({ min: 3, max: 65535 }));
const components = fc.array(
  fc.tuple(type, value).map((args) => new Component(...args)),
  { maxLength: 6 },
);
const holds = (t, ...args) => t.doesNotThrow(() => fc.assert(fc.property(...args), { seed: 2, numRuns: 500 }));

t.test("a name survives its wire form and its canonical URI", async (t) => {
  holds(t, components, (parts) => {
    const name = Name.from(parts);
    return Name.decode(name.wire).equals(name) && name.equals(name.toCanonicalUri()) && name.length === parts.length;
  });
});

t.test("a name's URI prints the same when read again", async (t) => {
  holds(t, components, (parts) => String(Name.from(String(Name.from(parts)))) === String(Name.from(parts)));
});

t.test("slice and at count as arrays do", async (t) => {
  const index = fc.integer({ min: -8, max: 8 });
  holds(t, components, index, index, (parts, start, end) => {
    const [slice, expected] = [Name.from(parts).slice(start, end), parts.slice(start, end)];
    return slice.equals(Name.from(expected)) && String(slice.at(end)) === String(expected.at(end));
  });
});

t.test("names are ordered by type, then length, then bytes, then number of components", async (t) => {
  const order = (a, b) => a.type - b.type || a.value.length - b.value.length || Buffer.compare(a.value, b.value);
  holds(t, components, components, (a, b) => {
    const first = a.map((part, at) => b[at] && order(part, b[at])).find(Boolean);
    return Name.from(a).compare(Name.from(b)) === Math.sign(first ?? a.length - b.length);
  });
});

t.test("a longer header than needed does not make another name", async (t) => {
  t.ok(Name.decode(fromHex("070508fd000161")).equals("/a"));
});

t.test("append takes one component for a string, and text stays text", async (t) => {
  const name = Name.from("/a").append("v=1", Name.from("/b/c"), Component.text("x/v=2"), Uint8Array.of(0));
  t.equal(String(name), "/a/v=1/b/c/x%2Fv%3D2/%00");
  t.equal(name.at(1).toBigInt(), 1n);
  t.throws(() => name.append("x/y"), { code: "MALFORMED_NAME", message: /%2F/ });
});

t.test("a % that starts no escape stands for itself", async (t) => {
  t.same(
    ["/100%", "/%zz%41", "/%4"].map((uri) => String(Name.from(uri))),
    ["/100%25", "/%25zzA", "/%254"],
  );
});

t.test("a bad name is refused with the name and the cause", async (t) => {
  t.throws(() => Name.from("/a//b"), { code: "MALFORMED_NAME", message: /"\/a\/\/b"/ });
  t.throws(() => Name.from("/a=\x1b"), { code: "MALFORMED_NAME", message: /\\x1b.*not a component type/ });
  t.throws(() => Name.from(undefined), { code: "INVALID_ARGUMENT" });
  t.throws(() => Name.from("/a".repeat(30_000)), { code: "LIMIT_EXCEEDED" });
  t.throws(() => Name.decode(fromHex("0703010161")), { code: "MALFORMED_NAME", message: /32 bytes/ });
});

t.test("a copy does not follow the bytes that the name came from", async (t) => {
  const wire = Buffer.from(Name.from("/a").wire);
  const copy = Name.decode(wire).copy();
  wire.fill(0);
  t.equal(String(copy), "/a");
});

t.test("KEY is looked for from the end", async (t) => {
  const keys = ["/KEY/k", "/a/KEY/k/ca", "/a/KEY/x/KEY/k/ca/v=1", "/a/KEY", "/a/KEY/k/ca/v=1/more", "/a/32=KEY/k"];
  t.same(
    keys.map((uri) => keyNameOf(uri)?.toString()),
    ["/KEY/k", "/a/KEY/k", "/a/KEY/x/KEY/k", undefined, undefined, undefined],
  );
  t.same([isKeyName("/KEY/k"), isKeyName("/KEY"), isCertificateName("/KEY/k/ca/%FD%01")], [true, false, true]);
});
