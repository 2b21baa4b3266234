import assert from "node:assert/strict";
import path from "node:path";
import { formatTokenLocation, parsePkcs11Uri, parseTokenLocation, tokenFolder } from "@x/tpm-core/internal/node";
import { decodeAdoptedKey } from "../../../packages/tpm-pkcs11/dist/adopted-keys.js";
import { VECTORS, snapshot } from "../../testing/scratch.js";

const text = (bytes) => Buffer.from(bytes).toString();
const samples = (...uris) => uris.map((uri) => Buffer.from(uri));

export const TARGETS = {
  "PKCS #11 locators": {
    samples: samples(
      "token=my%20token?module-path=/usr/lib/softhsm/libsofthsm2.so",
      "serial=0123abcd;model=PKCS%2315;slot-id=0x1f;library-version=2.6?module-name=opensc-pkcs11&pin-source=file:/run/pin",
      "token=..%2F%C3%A9;manufacturer=Example,%20Inc.?module-path=/opt/a%20b/m.so",
    ),
    run(bytes) {
      const uri = parseTokenLocation(text(bytes));
      // What a PIB records must name the same token, and no label may lead out of the tokens' folder.
      assert.deepEqual(parseTokenLocation(formatTokenLocation(uri)).token, uri.token);
      assert.equal(path.dirname(tokenFolder(uri, "/home")), "/home/.ndn/tpm-pkcs11");
    },
  },
  "PKCS #11 key URIs": {
    samples: samples("object=door%20key;type=private", "token=card;id=%00%FF%01"),
    run: (bytes) => parsePkcs11Uri(text(bytes)),
  },
  "records of adopted keys": {
    samples: Object.values(snapshot(path.join(VECTORS, "formats/tpm-pkcs11-v1/token=sample"))).map((content) =>
      Buffer.from(content, "base64"),
    ),
    run: decodeAdoptedKey,
  },
};
