// The messages of one request for a certificate: NEW, CHALLENGE and errors.
import { concatBytes } from "@x/base";
import { Certificate, Name } from "@x/packet";
import { encodeTlv } from "@x/tlv";
import { malformed } from "../errors.js";
import { SECOND } from "../time.js";
import { Fields, encodeParameters, numberElement, readMessage, readNumber, readText, textElement } from "./fields.js";
import type { ChallengeParameters } from "./fields.js";
import { ECDH_KEY_SIZE, REQUEST_ID_SIZE, SALT_SIZE, Status, TT } from "./numbers.js";

export interface NewRequest {
  readonly ecdhKey: Uint8Array;
  /** Self-signed, with the validity period that is asked for. */
  readonly request: Certificate;
}

export interface NewReply {
  readonly ecdhKey: Uint8Array;
  readonly salt: Uint8Array;
  readonly requestId: Uint8Array;
  readonly challenges: readonly string[];
}

export interface ChallengeMessage {
  /** In lower case. The C++ client leaves it out when it sends a proof of possession. */
  readonly challenge: string | undefined;
  readonly parameters: ReadonlyMap<string, Uint8Array>;
}

/** What a CA says while a challenge goes on. */
export interface ChallengePrompt {
  /** What the CA waits for, such as `need-code` or `wrong-code`. */
  readonly status: string;
  /** How many more answers the CA will take. */
  readonly remainingTries: number;
  /** How long the CA will wait, in milliseconds. */
  readonly remainingTime: number;
  /** What the challenge sent along. */
  readonly parameters: ReadonlyMap<string, Uint8Array>;
}

export interface Issued {
  readonly certificateName: Name;
  readonly forwardingHint: readonly Name[];
}

export function encodeNew({ ecdhKey, request }: NewRequest): Uint8Array {
  return concatBytes(encodeTlv(TT.EcdhPub, ecdhKey), encodeTlv(TT.CertRequest, request.wire));
}

export function decodeNew(parameters: Uint8Array): NewRequest {
  return readMessage("NEW", parameters, [TT.EcdhPub, TT.CertRequest], (fields) => ({
    ecdhKey: fields.one(TT.EcdhPub, ECDH_KEY_SIZE),
    request: Certificate.decode(fields.one(TT.CertRequest)),
  }));
}

export function encodeNewReply({ ecdhKey, salt, requestId, challenges }: NewReply): Uint8Array {
  return concatBytes(
    encodeTlv(TT.EcdhPub, ecdhKey),
    encodeTlv(TT.Salt, salt),
    encodeTlv(TT.RequestId, requestId),
    ...challenges.map((challenge) => textElement(TT.Challenge, challenge)),
  );
}

export function decodeNewReply(content: Uint8Array): NewReply {
  return readMessage("the answer to NEW", content, [TT.EcdhPub, TT.Salt, TT.RequestId, TT.Challenge], (fields) => ({
    ecdhKey: fields.one(TT.EcdhPub, ECDH_KEY_SIZE),
    salt: fields.one(TT.Salt, SALT_SIZE),
    requestId: fields.one(TT.RequestId, REQUEST_ID_SIZE),
    challenges: fields.all(TT.Challenge).map(readChallengeId),
  }));
}

export function encodeChallenge(challenge: string, parameters: ChallengeParameters): Uint8Array {
  return concatBytes(textElement(TT.SelectedChallenge, challenge), encodeParameters(parameters));
}

export function decodeChallenge(plaintext: Uint8Array): ChallengeMessage {
  return readMessage("CHALLENGE", plaintext, [TT.SelectedChallenge, TT.ParameterKey, TT.ParameterValue], (fields) => ({
    challenge: fields.optional(TT.SelectedChallenge, readChallengeId),
    parameters: fields.parameters(),
  }));
}

export function encodePrompt(prompt: Omit<ChallengePrompt, "parameters">, parameters: ChallengeParameters): Uint8Array {
  return concatBytes(
    numberElement(TT.Status, Status.Challenge),
    textElement(TT.ChallengeStatus, prompt.status),
    numberElement(TT.RemainingTries, prompt.remainingTries),
    // Rounded up, since NDNts refuses 0.
    numberElement(TT.RemainingTime, Math.ceil(prompt.remainingTime / SECOND)),
    encodeParameters(parameters),
  );
}

export function encodeIssued(certificateName: Name, forwardingHint: Name): Uint8Array {
  return concatBytes(
    numberElement(TT.Status, Status.Success),
    encodeTlv(TT.IssuedCertName, certificateName.wire),
    encodeTlv(TT.ForwardingHint, forwardingHint.wire),
  );
}

const REPLY_TYPES = [
  ...[TT.Status, TT.ChallengeStatus, TT.RemainingTries, TT.RemainingTime, TT.ParameterKey, TT.ParameterValue],
  ...[TT.IssuedCertName, TT.ForwardingHint],
];

export function decodeChallengeReply(plaintext: Uint8Array): ChallengePrompt | Issued | "failure" {
  return readMessage("the answer to CHALLENGE", plaintext, REPLY_TYPES, (fields) => {
    const status = readNumber(fields.one(TT.Status));
    if (status === Status.Failure) return "failure";
    if (status === Status.Success) {
      const forwardingHint = fields.optional(TT.ForwardingHint, readNames) ?? [];
      return { certificateName: Name.decode(fields.one(TT.IssuedCertName)), forwardingHint };
    }
    if (status !== Status.Challenge && status !== Status.Pending) throw malformed(`it has the status ${status}`);
    return {
      status: readText(fields.one(TT.ChallengeStatus)),
      remainingTries: readNumber(fields.one(TT.RemainingTries)),
      remainingTime: readNumber(fields.one(TT.RemainingTime)) * SECOND,
      parameters: fields.parameters(),
    };
  });
}

export function encodeError(code: number, info: string): Uint8Array {
  return concatBytes(numberElement(TT.ErrorCode, code), textElement(TT.ErrorInfo, info));
}

/** Undefined if the content is some other message. */
export function decodeError(content: Uint8Array): { code: number; info: string } | undefined {
  if (content[0] !== TT.ErrorCode) return undefined;
  return readMessage("the CA's error message", content, [TT.ErrorCode, TT.ErrorInfo], (fields) => ({
    code: readNumber(fields.one(TT.ErrorCode)),
    info: fields.optional(TT.ErrorInfo, readText) ?? "",
  }));
}

/** The C++ client writes `Possession`. */
function readChallengeId(value: Uint8Array): string {
  return readText(value).toLowerCase();
}

function readNames(value: Uint8Array): Name[] {
  const names = new Fields(value, [TT.Name]).all(TT.Name);
  return names.map((name) => Name.decode(encodeTlv(TT.Name, name))).filter((name) => name.length > 0);
}
