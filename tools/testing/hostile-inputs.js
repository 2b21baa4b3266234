// Gives one parser one hostile input and prints the error's code: node hostile-inputs.js [TITLE]
// Without a title it prints each title with the code to expect. tools/test/limits.test.js runs it under a small heap.
import { PrivateKey } from "@x/crypto";
import { LvsSchema } from "@x/lvs";
import { EncryptedContent } from "@x/nac-core";
import { Certificate, Name, decodePacket } from "@x/packet";
import { SecureStore, SoftwareKeyVault, MAX_BLOB_SIZE } from "@x/secure-data";
import { IdentityCertificate } from "@x/security-v1";
import { encodeTlv } from "@x/tlv";
import { NameRegex, memoryFiles, parseValidatorConfig } from "@x/validator/config";
import { StreamFramer } from "../../packages/face/dist/framing.js";

const MIB = 2 ** 20;
const LIMIT = "LIMIT_EXCEEDED";
const filled = (size, ...pattern) =>
  Buffer.alloc(size, typeof pattern[0] === "string" ? pattern[0] : Uint8Array.from(pattern));
const name = Name.from("/a").wire;
const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join("\n");
const store = () => new SecureStore({ vault: new SoftwareKeyVault({ password: "pw" }) });

const CASES = {
  "a packet of 200 MiB": [LIMIT, () => decodePacket(filled(200 * MIB, 6))],
  "a name of three million components": [LIMIT, () => decodePacket(encodeTlv(6, encodeTlv(7, filled(6 * MIB, 8, 0))))],
  "a SignatureInfo of three million elements": [
    LIMIT,
    () => decodePacket(encodeTlv(6, name, encodeTlv(22, filled(6 * MIB, 200, 0)))),
  ],
  "three million forwarding hints": [
    LIMIT,
    () => decodePacket(encodeTlv(5, name, encodeTlv(30, filled(6 * MIB, 7, 0)))),
  ],
  "a URI of 100 MiB": [LIMIT, () => Name.from("/a".repeat(50 * MIB))],
  "a certificate file of 200 MiB": [LIMIT, () => Certificate.parse(filled(200 * MIB, "A"))],
  "a file of a million PEM blocks": [LIMIT, () => Certificate.parseAll(filled(12 * MIB, "-----BEGIN A"))],
  "the largest file, all line ends": [LIMIT, () => Certificate.parse(filled(32 * MIB, "\r"))],
  "the largest file, a space after each letter": [LIMIT, () => Certificate.parse(filled(32 * MIB, "A "))],
  "a private key nested 8,000 deep": ["MALFORMED_KEY", () => PrivateKey.fromDer(filled(16_000, 0x30, 0x80))],
  "a private key of 200 MiB": [LIMIT, () => PrivateKey.fromDer(filled(200 * MIB, 0x30))],
  "two billion PBKDF2 rounds": [
    LIMIT,
    async () => (await PrivateKey.generate()).toEncryptedPkcs8("pw", { rounds: 2e9 }),
  ],
  "an RSA key of a million bits": ["INVALID_ARGUMENT", () => PrivateKey.generate({ type: "rsa", bits: 2 ** 20 })],
  "encrypted content of 200 MiB": [LIMIT, () => EncryptedContent.decode(filled(200 * MIB, 130))],
  "a configuration of 200 MiB": [LIMIT, () => parseValidatorConfig(filled(200 * MIB, "a\n"))],
  "the largest configuration, one line of keys": [LIMIT, () => parseValidatorConfig(filled(8 * MIB, "a "))],
  "a configuration nested a million deep": [LIMIT, () => parseValidatorConfig(filled(4 * MIB, "a { "))],
  "includes that double at each level": [
    LIMIT,
    () => {
      const files = Array.from({ length: 15 }, (_, level) => [
        `f${level}`,
        level < 14 ? `#include "f${level + 1}"\n`.repeat(9) : "",
      ]);
      return parseValidatorConfig('#include "f0"', { files: memoryFiles(Object.fromEntries(files)) });
    },
  ],
  "a name pattern of a billion repeats": [LIMIT, () => NameRegex.compile("((<a>{1000}){1000}){1000}")],
  "a name pattern nested 2,000 deep": [LIMIT, () => NameRegex.compile(`${"(".repeat(2000)}<a>${")".repeat(2000)}`)],
  "a component pattern of a million repeats": ["INVALID_REGEX", () => NameRegex.compile("<(a{1000}){1000}>")],
  "a schema of 200 MiB": [LIMIT, () => LvsSchema.parse(filled(200 * MIB, "#a: b\n"))],
  "the largest schema, one name of two million parts": [
    LIMIT,
    () => LvsSchema.parse(`#a: ${"/_".repeat(2 * MIB - 8)}`),
  ],
  "a schema whose rules double at each level": [
    LIMIT,
    () => LvsSchema.parse(`#r0: "a"\n#r0: "b"\n${lines(40, (level) => `#r${level + 1}: #r${level}/#r${level}`)}`),
  ],
  "a v1 certificate of 200 MiB": [LIMIT, () => IdentityCertificate.decode(filled(200 * MIB, 6))],
  "a sealed blob past the limit": [LIMIT, () => store().unseal(new Uint8Array(MAX_BLOB_SIZE + 1))],
  "a frame that claims 4 GiB": [
    "MALFORMED_FRAME",
    () => [...new StreamFramer().push(Uint8Array.of(6, 254, 255, 255, 255, 255))],
  ],
};

const title = process.argv[2];
if (title === undefined) console.log(JSON.stringify(Object.entries(CASES).map(([key, [code]]) => [key, code])));
else
  console.log(
    await Promise.resolve()
      .then(CASES[title][1])
      .then(
        () => "accepted",
        (error) => error.code ?? error.stack,
      ),
  );
