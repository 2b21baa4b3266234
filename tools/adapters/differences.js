// Every vector that a peer fails, with the cause in the peer itself. The interop tests fail on any other, and on an
// entry that no longer holds. Before adding one, make sure that the fault is not the adapter's.
const random = (numbers, suffix = "") => numbers.map((number) => `random ${number}${suffix}`);
const [PYTHON, NDND, NDNTS] = ["python-ndn", "ndnd", "NDNts"];

export const DIFFERENCES = [
  {
    peers: [PYTHON, NDND],
    cause: "The `ndn:` scheme of a URI is read as a name component.",
    cases: { "name.parse": ["ndn:/", "ndn:/a/b", "ndn://host/a/b"] },
  },
  {
    peers: [NDNTS],
    cause: "The authority of a URI is read as a name component.",
    cases: { "name.parse": ["ndn://host/a/b"] },
  },
  {
    peers: [PYTHON, NDND],
    cause: "A component of only periods is taken literally, though its URI form adds three.",
    cases: {
      "name.parse": ["/...", "/....", ...random([4, 6, 21, 31, 32])],
      "data.sign": ["digest 253 bytes", "hmac 253 bytes"],
    },
  },
  {
    peers: [PYTHON, NDND, NDNTS],
    cause: "The components `.` and `..`, and digests that are too short, are accepted in a URI.",
    cases: { "name.parse": ["/.", "/..", "/sha256digest=abcd", "/1=short"] },
  },
  {
    peers: [NDNTS],
    cause: "A component with a bad type or number is accepted as plain text.",
    cases: { "name.parse": ["/0=a", "/65536=a", "/v=x", "/v=-1", "/seg=1.5", "/unknown=1"] },
  },
  {
    peers: [PYTHON, NDND],
    cause: "A version of three bytes, which is no NDN number, is printed as one.",
    cases: { "name.parse": ["/54=%01%02%03"] },
  },
  {
    peers: [NDND],
    cause: "`Name.Bytes` writes a length above 252 as a plain integer, not as a TLV length.",
    cases: { "name.parse": [`/${"z".repeat(39)}`] },
  },
  {
    peers: [NDNTS],
    cause: "A character outside ASCII in a URI becomes one byte, not UTF-8.",
    cases: { "name.parse": ["/café"] },
  },
  {
    peers: [NDNTS],
    cause: "A timestamp component above 2^53 is refused.",
    cases: { "name.compare": random([9, 25]) },
  },
  {
    peers: [PYTHON, NDND],
    cause: "Data with no SignatureInfo or no SignatureValue is decoded.",
    cases: { "data.decode": ["no SignatureInfo", "no SignatureValue"] },
  },
  {
    peers: [PYTHON],
    cause: "A SignatureInfo with no type is decoded.",
    cases: { "data.decode": ["SignatureInfo without a type"] },
  },
  {
    peers: [NDND],
    cause: "Content that comes after SignatureInfo or SignatureValue is not refused.",
    cases: { "data.decode": ["Content after SignatureInfo", "Content after SignatureValue"] },
  },
  {
    peers: [NDND],
    cause: "A FreshnessPeriod or a Nonce of three bytes is decoded.",
    cases: { "data.decode": ["3-byte FreshnessPeriod"], "interest.decode": ["3-byte Nonce"] },
  },
  {
    peers: [NDNTS],
    cause: "Empty Content is left out, where ndn-cxx writes it. Both packets are valid.",
    cases: { "data.sign": ["rsa2048", "rsa3072", "digest", "hmac"].map((key) => `${key} 0 bytes`) },
  },
  {
    peers: [PYTHON, NDND, NDNTS],
    cause: "An Interest with an empty name is decoded.",
    cases: { "interest.decode": ["empty name"] },
  },
  {
    peers: [PYTHON, NDNTS],
    cause: "A SignatureNonce that follows SignatureTime, as in these packets of ndn-cxx, is passed over.",
    cases: { "interest.decode": random([1, 4, 6, 11, 12, 16, 19, 23, 24], " v03") },
  },
  {
    peers: [NDND],
    cause: "The parameters digest must be the last component, but a v0.2 signature follows it.",
    cases: { "interest.decode": random([3, 20], " v02") },
  },
  {
    peers: [PYTHON, NDND, NDNTS],
    cause: "A certificate with no FreshnessPeriod is accepted.",
    cases: { "certificate.decode": ["no FreshnessPeriod"] },
  },
  {
    peers: [PYTHON],
    cause: "`parse_certificate` checks neither the name nor the ContentType.",
    cases: { "certificate.decode": ["not ContentType KEY", "name too short", "no KEY component"] },
  },
  {
    peers: [PYTHON, NDNTS],
    cause: "A public key that is not DER is an error, as in ndn-cxx. xsec answers false on purpose.",
    cases: { "packet.verify": ["public key is not DER"] },
  },
  {
    peers: [NDNTS],
    cause: "A SafeBag's private key is not compared with its certificate.",
    cases: { "safebag.open": ["private key does not match certificate"] },
  },
  {
    peers: [NDND],
    cause: "The loader checks neither the start node, the ends of pattern edges, missing values nor signing loops.",
    cases: {
      "lvs.check": [
        "a start that is no node",
        "a node with the wrong parent",
        "an edge to no node",
        "an edge with no value",
        "a signing loop",
      ].map((fault) => `a model with ${fault}`),
    },
  },
];

/** The vectors that xsec passes only with the option that its adapter sets. The tests of @x/lvs keep this list exact. */
export const XSEC_BY_DEFAULT = [
  {
    peers: ["xsec by default"],
    cause: "A signer's constraint on a pattern that the signed name has bound is enforced, as in NDNts.",
    cases: { "lvs.check": ["bound-constraints, from text", "bound-constraints, from binary"] },
  },
  {
    peers: ["xsec by default"],
    cause: "A rule may sign itself, as in ndnd.",
    cases: {
      "lvs.check": ["a schema with a rule that signs itself", "a schema with a signer with the same name pattern"],
    },
  },
];

/** The cases that a peer is known to fail, each as `op: id`. */
export function knownFailures(peer) {
  return DIFFERENCES.filter(({ peers }) => peers.includes(peer)).flatMap(({ cases }) =>
    Object.entries(cases).flatMap(([op, ids]) => ids.map((id) => `${op}: ${id}`)),
  );
}
