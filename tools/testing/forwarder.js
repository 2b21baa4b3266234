import { createServer as createHttpServer } from "node:http";
import { createServer } from "node:net";
import path from "node:path";
import { Data, Interest, Name, decodePacket, digestSigner } from "@x/packet";
import { TlvReader, encodeInteger, encodeTlv } from "@x/tlv";
import { WebSocketServer } from "ws";
import { scratch } from "./scratch.js";
import { listen } from "./server-process.js";

/** An LpPacket of [type, value] fields. */
export const lpPacket = (...fields) => encodeTlv(100, ...fields.map(([type, value]) => encodeTlv(type, value)));

export const nackOf = (interest, reason) => lpPacket([800, encodeTlv(801, encodeInteger(reason))], [80, interest.wire]);

export function controlResponse(command, status, text = "OK") {
  const content = encodeTlv(101, encodeTlv(102, encodeInteger(status)), encodeTlv(103, Buffer.from(text)));
  return Data.sign({ name: command.name, content }, digestSigner());
}

/**
 * A stand-in for NFD, for tests that have to steer the far end or cannot count on ndnd. It has a Unix socket
 * (`transport`) and loopback ports (`tcp`, `webSocket`), takes registrations, sends Nacks and caches nothing.
 * `received` lists what came. A test can set `intercept(item)`, and return true from it to take a packet over.
 */
export async function startForwarder(t) {
  const forwarder = new Forwarder(path.join(scratch(t), "nfd.sock"));
  t.teardown(() => forwarder.stop());
  await forwarder.start();
  return forwarder;
}

class Forwarder {
  peers = new Set();
  received = [];
  intercept = () => false;
  #path;
  #servers = [];
  #ports = [0, 0];
  #pending = [];

  constructor(socketPath) {
    this.#path = socketPath;
  }

  /** The URIs of all registered prefixes. */
  get routes() {
    return [...this.peers].flatMap(({ routes }) => [...routes]).sort();
  }

  async start() {
    const [unix, tcp] = [0, 1].map(() => createServer({ noDelay: true }, (socket) => this.#acceptStream(socket)));
    const http = createHttpServer();
    new WebSocketServer({ server: http }).on("connection", (socket) => {
      const peer = this.#accept(
        socket,
        (frame) => socket.send(frame),
        () => socket.terminate(),
      );
      socket.on("message", (frame) => this.#receive(peer, frame));
    });
    this.#servers = [unix, tcp, http];
    await new Promise((resolve) => unix.listen(this.#path, resolve));
    this.#ports = [await listen(tcp, this.#ports[0]), await listen(http, this.#ports[1])];
    this.transport = `unix://${this.#path}`;
    [this.tcp, this.webSocket] = [`tcp://127.0.0.1:${this.#ports[0]}`, `ws://127.0.0.1:${this.#ports[1]}`];
  }

  async stop() {
    const closed = this.#servers.splice(0).map((server) => new Promise((resolve) => server.close(resolve)));
    for (const peer of this.peers) peer.drop();
    this.peers.clear();
    await Promise.all(closed);
  }

  #accept(socket, send, drop) {
    const peer = { socket, send, drop, routes: new Set() };
    this.peers.add(peer);
    socket.on("error", drop).on("close", () => this.peers.delete(peer));
    return peer;
  }

  #acceptStream(socket) {
    const peer = this.#accept(
      socket,
      (frame) => socket.write(frame),
      () => socket.destroy(),
    );
    let rest = Buffer.alloc(0);
    socket.on("data", (chunk) => {
      rest = Buffer.concat([rest, chunk]);
      while (rest.length >= 4) {
        const size = rest[1] < 253 ? 2 + rest[1] : 4 + rest.readUInt16BE(2);
        if (rest.length < size) return;
        this.#receive(peer, rest.subarray(0, size));
        rest = rest.subarray(size);
      }
    });
  }

  #receive(peer, frame) {
    if (frame.length > 8800) return peer.drop();
    const fields = new Map();
    if (frame[0] === 100) {
      const reader = TlvReader.single(frame, 100, "an LpPacket").enter();
      while (reader.next()) fields.set(reader.type, reader.value);
    }
    const packet = decodePacket(fields.get(80) ?? frame);
    const item = { peer, packet, pitToken: fields.get(98), nack: fields.get(800) };
    this.received.push(item);
    if (this.intercept(item) || item.nack) return;
    if (!(packet instanceof Interest)) this.#return(packet);
    else if (Name.from("/localhost/nfd/rib").isPrefixOf(packet.name)) void this.#manage(peer, packet);
    else this.#forward(peer, packet);
  }

  async #manage(peer, command) {
    const parameters = TlvReader.single(command.name.at(4).value, 104, "ControlParameters").enter();
    parameters.next();
    const prefix = Name.decode(parameters.wire);
    peer.routes[command.name.at(3).equals("register") ? "add" : "delete"](prefix.toString());
    peer.send((await controlResponse(command, 200)).wire);
  }

  #forward(from, interest) {
    const serving = (name) =>
      [...this.peers].filter((peer) => peer !== from && [...peer.routes].some((to) => Name.from(to).isPrefixOf(name)));
    // The first forwarding hint that has a route decides. With none, this is taken for the producer's region.
    const producers = [...interest.forwardingHint, interest.name].map(serving).find(({ length }) => length > 0);
    if (!producers) return from.send(nackOf(interest, 150));
    this.#pending.push({ from, interest });
    for (const peer of producers) peer.send(lpPacket([98, interest.nonce], [80, interest.wire]));
  }

  #return(data) {
    for (const { from, interest } of this.#pending) if (interest.matches(data)) from.send(data.wire);
    this.#pending = this.#pending.filter(({ interest }) => !interest.matches(data));
  }
}
