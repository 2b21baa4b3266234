// Stands between xsec and swtpm, and behaves as Linux's resource manager or a real chip does where swtpm does not.
import { once } from "node:events";
import net from "node:net";
import path from "node:path";
import { scratch } from "./scratch.js";

const CC = { contextLoad: 0x161, contextSave: 0x162, flushContext: 0x165, getCapability: 0x17a };
const HEADER_SIZE = 10;
const LAST_VIRTUAL_HANDLE = 0x80ffffff;
const RC_HANDLE_1 = 0x18b;

const u32 = (value) => Buffer.from([value >>> 24, value >>> 16, value >>> 8, value]);
const isObject = (handle) => handle >>> 24 === 0x80;

/** The code of a command, or of a response. */
export const codeIn = (message) => message.readUInt32BE(6);

/** A command or response without sessions. */
export function message(code, ...parts) {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.of(0x80, 1), u32(HEADER_SIZE + body.length), u32(code), body]);
}

/**
 * Gives a TCTI, whose name shows no resource manager, and the codes of the commands that were sent through it.
 * `intercept(command, pass)` may answer in the chip's place; to answer `undefined` is to break the connection.
 */
export async function standIn(t, swtpm, { isManaged = false, intercept = (command, pass) => pass(command) } = {}) {
  const chip = (command) => exchange(swtpm.tcti.replace("swtpm:path=", ""), command);
  const [socket, commands] = [path.join(scratch(t), "stand-in"), []];
  let turn = Promise.resolve();
  const inTurn = (work) => (turn = turn.then(work).catch(() => undefined));

  const server = net.createServer((client) => {
    const space = isManaged ? new Space(chip) : undefined;
    onMessages(client, async (command) => {
      commands.push(codeIn(command));
      const response = await inTurn(() => intercept(command, space ? (bytes) => space.run(bytes) : chip));
      if (response) client.write(response);
      else client.destroy();
    });
    client.on("error", () => {}).on("close", () => inTurn(() => space?.close()));
  });
  await once(server.listen(socket), "listening");
  server.unref();
  t.teardown(() => void server.close());
  // The cmd TCTI starts a program for each connection, which lets us tell connections apart as the kernel does.
  return { tcti: `cmd:exec ${process.execPath} ${path.join(import.meta.dirname, "tpm-relay.js")} ${socket}`, commands };
}

function onMessages(stream, handle) {
  let pending = Buffer.alloc(0);
  stream.on("data", (bytes) => {
    pending = Buffer.concat([pending, bytes]);
    if (pending.length < HEADER_SIZE || pending.length < pending.readUInt32BE(2)) return;
    const whole = pending;
    pending = Buffer.alloc(0);
    void handle(whole);
  });
}

function exchange(socket, command) {
  return new Promise((resolve, reject) => {
    const tpm = net.connect(socket).on("error", reject);
    onMessages(tpm, (response) => tpm.end(() => resolve(response)));
    tpm.write(command);
  });
}

/** One connection's objects and sessions, which are in the chip only while one of its commands runs. */
class Space {
  #chip;
  #attributes;
  /** Saved contexts: of objects by their virtual handles, and of sessions by their own. */
  #saved = new Map();

  constructor(chip) {
    this.#chip = chip;
  }

  async run(original) {
    this.#attributes ??= await this.#commandAttributes();
    const loaded = new Map();
    for (const [handle, context] of this.#saved) {
      loaded.set(handle, (await this.#chip(message(CC.contextLoad, context))).readUInt32BE(HEADER_SIZE));
    }
    const response = await this.#translated(Buffer.from(original), loaded);
    this.#saved.clear();
    for (const [handle, real] of loaded) {
      const saved = await this.#chip(message(CC.contextSave, u32(real)));
      if (codeIn(saved) !== 0) continue; // The command has flushed it.
      this.#saved.set(handle, saved.subarray(HEADER_SIZE));
      if (isObject(real)) await this.#chip(message(CC.flushContext, u32(real)));
    }
    return response;
  }

  async close() {
    for (const handle of this.#saved.keys()) {
      if (!isObject(handle)) await this.#chip(message(CC.flushContext, u32(handle)));
    }
  }

  async #translated(command, loaded) {
    const attributes = this.#attributes.get(codeIn(command));
    const handleCount = codeIn(command) === CC.flushContext ? 1 : (attributes >>> 25) & 7;
    for (let at = HEADER_SIZE; at < HEADER_SIZE + 4 * handleCount; at += 4) {
      const handle = command.readUInt32BE(at);
      if (!isObject(handle)) continue;
      if (!loaded.has(handle)) return message(RC_HANDLE_1);
      command.writeUInt32BE(loaded.get(handle), at);
    }
    const response = await this.#chip(command);
    const returnsHandle = codeIn(response) === 0 && (attributes >>> 28) & 1;
    if (!returnsHandle) return response;
    const real = response.readUInt32BE(HEADER_SIZE);
    let handle = isObject(real) ? LAST_VIRTUAL_HANDLE : real;
    while (isObject(real) && loaded.has(handle)) handle--;
    loaded.set(handle, real);
    response.writeUInt32BE(handle, HEADER_SIZE);
    return response;
  }

  /** Each command's TPMA_CC, which says how many handles it takes and whether it returns one. */
  async #commandAttributes() {
    const list = (await this.#chip(message(CC.getCapability, u32(2), u32(0x11f), u32(256)))).subarray(15);
    const all = Array.from({ length: list.readUInt32BE(0) }, (_, at) => list.readUInt32BE(4 + 4 * at));
    return new Map(all.map((attributes) => [attributes & 0xffff, attributes]));
  }
}
