/** The one version of the binary format. */
export const VERSION = 0x00011000;

/** Its TLV types. */
export const TYPE = {
  Value: 0x21,
  Tag: 0x23,
  NodeId: 0x25,
  FunctionId: 0x27,
  Identifier: 0x29,
  Call: 0x31,
  Argument: 0x33,
  Option: 0x41,
  Constraint: 0x43,
  ValueEdge: 0x51,
  PatternEdge: 0x53,
  Signer: 0x55,
  Parent: 0x57,
  Version: 0x61,
  Node: 0x63,
  TagSymbol: 0x67,
  NamedPatternCount: 0x69,
} as const;

/** A model starts with the header of its Version, which holds a control character that no text starts with. */
export function looksBinary([type, length = 0]: Uint8Array): boolean {
  return type === TYPE.Version && length >= 1 && length <= 8;
}
