import { Interest, Validator, XsecError, connectFace, hierarchicalPolicy } from "xsec";
import { networkFetcher, networkRevocationCheck } from "xsec";
import { readCertificates } from "xsec/node";

const face = await connectFace();
const validator = new Validator({
  anchors: await readCertificates("ca.cert"),
  policy: hierarchicalPolicy(),
  fetcher: networkFetcher(face),
  isRevoked: networkRevocationCheck(face),
});

try {
  const data = await face.express(Interest.create({ name: "/example/sensor/temperature", mustBeFresh: true }));
  const { chain } = await validator.validate(data);
  console.log(new TextDecoder().decode(data.content));
  for (const certificate of chain) console.log(`  signed by ${certificate.name}`);
} catch (error) {
  if (!(error instanceof XsecError)) throw error;
  console.log(`${error.code}: ${error.message}`);
}
await face.close();
