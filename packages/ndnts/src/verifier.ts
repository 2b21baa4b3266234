import * as ndnts from "@ndn/packet";
import { Encoder } from "@ndn/tlv";
import { equalBytes, messageOf } from "@x/base";
import { Data, Interest, type Packet } from "@x/packet";
import { TT } from "@x/packet/internal";
import { encodeTlv } from "@x/tlv";
import { ValidationError, type Validator } from "@x/validator";

/** An NDNts Verifier for Data and Interests. It rejects with the validator's ValidationError. */
export function toNdntsVerifier(validator: Pick<Validator, "validate">): ndnts.Verifier {
  return {
    async verify(theirs) {
      const ours = await convert(theirs).catch((cause: unknown) => {
        throw new ValidationError("MALFORMED_PACKET", messageOf(cause), { cause });
      });
      await validator.validate(ours);
    },
  };
}

async function convert(theirs: ndnts.Verifier.Verifiable): Promise<Packet> {
  if (theirs instanceof ndnts.Data) {
    const data = Data.decode(Encoder.encode(theirs));
    return agreed(data, [theirs.name.value, data.name.value], [theirs.content, data.content]);
  }
  if (theirs instanceof ndnts.Interest) {
    const interest = Interest.decode(theirs.sigInfo ? await receivedWire(theirs) : Encoder.encode(theirs));
    const none = new Uint8Array();
    return agreed(
      interest,
      [theirs.name.value, interest.name.value],
      [theirs.appParameters ?? none, interest.parameters ?? none],
    );
  }
  throw new Error("it is neither a Data nor an Interest of the @ndn/packet that @x/ndnts was installed with");
}

/** NDNts encodes an Interest's SignatureInfo afresh, in its own order. The signed bytes come from its verify hook. */
async function receivedWire(interest: ndnts.Interest): Promise<Uint8Array> {
  let wire!: Uint8Array;
  await interest[ndnts.LLVerify.OP](async (signed, signature) => {
    const parameters = signed.subarray(interest.name.getPrefix(-1).value.length);
    const name = encodeTlv(TT.Name, interest.name.value);
    wire = encodeTlv(TT.Interest, name, parameters, encodeTlv(TT.InterestSignatureValue, signature));
  });
  return wire;
}

/** The application goes on to read NDNts's object, so that must say what the validated bytes say. */
function agreed(packet: Packet, ...pairs: [Uint8Array, Uint8Array][]): Packet {
  if (pairs.every(([theirs, ours]) => equalBytes(theirs, ours))) return packet;
  throw new Error("its fields differ from its encoding");
}
