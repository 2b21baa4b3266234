import { TlvWriter, integerSize, tlvSize } from "@x/tlv";
import { bytesOf } from "../encoded.js";
import type { Model, ModelNode, Option } from "../model.js";
import { TYPE, VERSION } from "./types.js";

/** A type, and a number, a string of bytes or further elements. */
type Element = readonly [number, number | string | readonly Element[]];

export function encodeModel({ start, namedCount, nodes, symbols }: Model): Uint8Array {
  const elements: Element[] = [
    [TYPE.Version, VERSION],
    [TYPE.NodeId, start],
    [TYPE.NamedPatternCount, namedCount],
    ...nodes.map(nodeElement),
    ...each([...symbols], TYPE.TagSymbol, ([tag, name]) => [operandElement(tag), [TYPE.Identifier, name]]),
  ];
  const writer = new TlvWriter(new Uint8Array(sizeOf(elements)));
  write(writer, elements);
  return writer.bytes;
}

function nodeElement({ parent, rules, values, patterns, signers }: ModelNode, id: number): Element {
  const fields: Element[] = [
    [TYPE.NodeId, id],
    ...(parent === undefined ? [] : [[TYPE.Parent, parent] as const]),
    ...each(rules, TYPE.Identifier, (rule) => rule),
    ...each([...values], TYPE.ValueEdge, ([value, to]) => [[TYPE.NodeId, to], operandElement(value)]),
    ...each(patterns, TYPE.PatternEdge, ({ to, tag, constraints }) => [
      [TYPE.NodeId, to],
      operandElement(tag),
      ...each(constraints, TYPE.Constraint, (options) => each(options, TYPE.Option, (one) => [operandElement(one)])),
    ]),
    ...each(signers, TYPE.Signer, (signer) => signer),
  ];
  return [TYPE.Node, fields];
}

function operandElement(option: Option): Element {
  if (typeof option !== "object") return [typeof option === "string" ? TYPE.Value : TYPE.Tag, option];
  const args = each(option.args, TYPE.Argument, (arg) => [operandElement(arg)]);
  return [TYPE.Call, [[TYPE.FunctionId, option.name], ...args]];
}

function each<Item>(items: readonly Item[], type: number, valueOf: (item: Item) => Element[1]): Element[] {
  return items.map((item) => [type, valueOf(item)]);
}

function sizeOf(value: Element[1]): number {
  if (typeof value !== "object") return typeof value === "number" ? integerSize(value) : value.length;
  return value.reduce((sum, [type, inner]) => sum + tlvSize(type, sizeOf(inner)), 0);
}

function write(writer: TlvWriter, elements: readonly Element[]): void {
  for (const [type, value] of elements) {
    if (typeof value === "number") writer.integer(type, value);
    else if (typeof value === "string") writer.element(type, bytesOf(value));
    else write(writer.header(type, sizeOf(value)), value);
  }
}
