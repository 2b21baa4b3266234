/** The TLV types of NDNCERT 0.3, and the two of the packet format that its messages hold. */
export const TT = {
  Name: 7,
  ForwardingHint: 30,
  CaPrefix: 129,
  CaInfo: 131,
  ParameterKey: 133,
  ParameterValue: 135,
  CaCertificate: 137,
  MaxValidityPeriod: 139,
  ProbeResponse: 141,
  MaxSuffixLength: 143,
  EcdhPub: 145,
  CertRequest: 147,
  Salt: 149,
  RequestId: 151,
  Challenge: 153,
  Status: 155,
  InitializationVector: 157,
  EncryptedPayload: 159,
  SelectedChallenge: 161,
  ChallengeStatus: 163,
  RemainingTries: 165,
  RemainingTime: 167,
  IssuedCertName: 169,
  ErrorCode: 171,
  ErrorInfo: 173,
  AuthenticationTag: 175,
  ProbeRedirect: 179,
} as const;

export const Status = { Challenge: 1, Pending: 2, Success: 3, Failure: 4 } as const;

/** The error codes that an NDNCERT certificate authority sends. */
export const ProtocolError = {
  /** The Interest's name or parameters are not those of a command. */
  BadInterest: 1,
  /** The parameters cannot be decoded. */
  BadParameterFormat: 2,
  /** The signature is missing, wrong or too old. */
  BadSignature: 3,
  /** A parameter is refused, or the request is unknown or replayed. */
  InvalidParameter: 4,
  /** The name is not one that the requester may have. */
  NameNotAllowed: 5,
  /** The validity period is not one that the CA issues. */
  BadValidity: 6,
  /** There were too many tries. */
  OutOfTries: 7,
  /** The challenge took too long. */
  OutOfTime: 8,
  /** The CA has no name for these parameters. */
  NoNames: 9,
} as const;

export const ECDH_KEY_SIZE = 65;
export const SALT_SIZE = 32;
export const REQUEST_ID_SIZE = 8;
export const NONCE_SIZE = 16;
export const IMPLICIT_DIGEST = 1;
export const PARAMETERS_DIGEST = 2;
export const VERSION = 54;
export const METADATA = "32=metadata";
