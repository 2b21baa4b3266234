import { connectFace } from "xsec";
import { openKeyChain } from "xsec/node";

const keyChain = await openKeyChain();
const face = await connectFace();
const name = "/example/sensor/temperature";

await face.serve(name, () => keyChain.signData({ name, content: "21.5 °C" }, "/example/sensor"));
console.log(`serving ${name}`);
