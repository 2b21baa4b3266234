import { quote, toBinaryString } from "@x/base";
import { TlvError, TlvReader, tlvSize } from "@x/tlv";
import type { Encoded } from "../encoded.js";
import { LvsError } from "../errors.js";
import { MAX_DEPTH, MAX_IDENTIFIER, checkSize } from "../limits.js";
import type { Model, ModelNode, Operand, Option } from "../model.js";
import { Fields, damage } from "./fields.js";
import { VERSION } from "./types.js";

/** Reads a binary model, and refuses it unless it is a tree. */
export function decodeModel(wire: Uint8Array): Model {
  checkSize(wire.length, "the binary model");
  try {
    const model = new Fields(new TlvReader(wire), true).readAll(readModel);
    checkTree(model);
    return model;
  } catch (cause) {
    if (!(cause instanceof TlvError)) throw cause;
    const message = `the binary model is damaged: ${cause.message}; compile it again from its text`;
    throw new LvsError("MALFORMED_MODEL", message, { cause });
  }
}

function readModel(fields: Fields): Model {
  const version = fields.one("Version", readNumber);
  if (version !== VERSION) {
    const [found, known] = [version, VERSION].map((number) => `0x${number.toString(16).padStart(8, "0")}`);
    const message = `the binary model has version ${found}, but only ${known} is known; compile it again from its text`;
    throw new LvsError("UNSUPPORTED_VERSION", message);
  }
  let count = 0;
  return {
    start: fields.one("NodeId", readNumber),
    namedCount: fields.one("NamedPatternCount", readNumber),
    nodes: fields.many(
      "Node",
      Fields.within((node) => readNode(node, count++)),
    ),
    symbols: new Map(fields.many("TagSymbol", Fields.within(readSymbol))),
  };
}

function readNode(fields: Fields, index: number): ModelNode {
  const id = fields.one("NodeId", readNumber);
  if (id !== index) throw damage(`node ${index} calls itself ${id}`);
  const parent = fields.optional("Parent", readNumber);
  const rules = fields.many("Identifier", (element) => readIdentifier(element, /^(#[A-Za-z_]\w*)(?:#\d{1,10})?$/));
  const edges = fields.many("ValueEdge", Fields.within(readValueEdge));
  const values = new Map(edges);
  if (values.size < edges.length) throw damage(`node ${id} has two edges for one component`);
  const patterns = fields.many("PatternEdge", Fields.within(readPatternEdge));
  return { parent, rules, values, patterns, signers: fields.many("Signer", readNumber) };
}

function readValueEdge(fields: Fields): [Encoded, number] {
  const to = fields.one("NodeId", readNumber);
  return [fields.one("Value", readComponent), to];
}

function readPatternEdge(fields: Fields): ModelNode["patterns"][number] {
  const readConstraint = (constraint: Fields): Option[] => constraint.many("Option", Fields.within(readOption));
  return {
    to: fields.one("NodeId", readNumber),
    tag: fields.one("Tag", readNumber),
    constraints: fields.many("Constraint", Fields.within(readConstraint)),
  };
}

function readOption(fields: Fields): Option {
  const readCall = (call: Fields): Option => ({
    name: call.one("FunctionId", (element) => readIdentifier(element, /^(\$[A-Za-z_]\w*)$/)),
    args: call.many("Argument", Fields.within(readOperand)),
  });
  return fields.optional("Call", Fields.within(readCall)) ?? readOperand(fields);
}

function readOperand(fields: Fields): Operand {
  return fields.optional("Tag", readNumber) ?? fields.one("Value", readComponent);
}

function readSymbol(fields: Fields): [number, string] {
  const tag = fields.one("Tag", readNumber);
  return [tag, fields.one("Identifier", (element) => readIdentifier(element, /^([A-Za-z_]\w*)$/))];
}

function readNumber(element: TlvReader): number {
  const number = element.number();
  // Larger ones are rounded, and two tags could become one.
  if (!Number.isSafeInteger(number)) throw damage(`the number at byte ${element.start} is too large`);
  return number;
}

/** Identifiers end up in messages, so nothing but an identifier passes. */
function readIdentifier(element: TlvReader, shape: RegExp): string {
  const text = toBinaryString(element.value);
  if ((shape.exec(text)?.[1]?.length ?? Infinity) <= MAX_IDENTIFIER) return text;
  throw damage(`${quote(text)} at byte ${element.start} is not an identifier`);
}

function readComponent(element: TlvReader): Encoded {
  const inner = element.enter();
  if (!inner.next() || inner.type > 0xffff || tlvSize(inner.type, inner.length) !== element.length) {
    throw damage(`the value at byte ${element.start} is not one name component`);
  }
  if (inner.end !== element.end) throw damage(`stray bytes follow the component at byte ${inner.start}`);
  return toBinaryString(element.value);
}

function checkTree({ start, nodes }: Model): void {
  const reached = new Set<number>();
  const visit = (id: number, parent: number | undefined, depth: number): void => {
    const node = nodes[id];
    if (!node) throw damage(`node ${id} is missing`);
    if (node.parent !== parent) throw damage(`node ${id} names the wrong parent`);
    if (reached.has(id)) throw damage(`two edges lead to node ${id}`);
    if (depth > MAX_DEPTH) {
      throw new LvsError("LIMIT_EXCEEDED", `the binary model has a name of more than ${MAX_DEPTH} components`);
    }
    reached.add(id);
    const absent = node.signers.find((signer) => signer >= nodes.length);
    if (absent !== undefined) throw damage(`node ${id} is signed by node ${absent}, which is missing`);
    for (const to of node.values.values()) visit(to, id, depth + 1);
    for (const { to } of node.patterns) visit(to, id, depth + 1);
  };
  visit(start, undefined, 0);
  if (reached.size < nodes.length)
    throw damage(`no edge leads to node ${nodes.findIndex((_, id) => !reached.has(id))}`);
}
