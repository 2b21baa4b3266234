// Here because both the key chain and the face read it. Not part of the public API.
import { readFileSync, statSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { codeOf, decodeText, messageOf, quote } from "@x/base";
import { XsecError } from "@x/tlv";

/** Where settings are looked for. */
export interface ClientConfOptions {
  /** Stands in for the user's home folder. */
  readonly home?: string | undefined;
  /** Stands in for `process.env`. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The folders searched for client.conf after `~/.ndn`. Default `/usr/local/etc/ndn` and `/etc/ndn`. */
  readonly systemConfigDirs?: readonly string[] | undefined;
}

/** One setting, and where it was made. */
export interface ClientSetting {
  /** The text after the equals sign, trimmed. */
  readonly value: string;
  /** The variable, or the file and line, that gave it. */
  readonly source: string;
}

const MAX_SIZE = 1024 * 1024;

/** The user's home folder. */
export function homeOf({ home, env }: ClientConfOptions): string {
  return home ?? (env?.HOME || homedir());
}

/** `NDN_CLIENT_<KEY>`, else the key's line in the first client.conf that exists. */
export function clientSetting(key: "pib" | "tpm" | "transport", options: ClientConfOptions): ClientSetting | undefined {
  const { env = process.env } = options;
  const variable = `NDN_CLIENT_${key.toUpperCase()}`;
  const value = env[variable]?.trim();
  const setting = value ? { value, source: variable } : readClientConf(options).get(key);
  if (setting && /^["'“‘]/.test(setting.value)) {
    throw invalid(`${setting.source}: the value of ${key} starts with a quotation mark; remove the quotes`);
  }
  return setting;
}

/** Every setting of the first client.conf that exists, by its key in lower case. */
export function readClientConf(options: ClientConfOptions): ReadonlyMap<string, ClientSetting> {
  const { systemConfigDirs = ["/usr/local/etc/ndn", "/etc/ndn"] } = options;
  for (const folder of [path.join(homeOf(options), ".ndn"), ...systemConfigDirs]) {
    const file = path.join(folder, "client.conf");
    const content = read(file);
    if (content) return parse(file, content);
  }
  return new Map();
}

function read(file: string): Uint8Array | undefined {
  try {
    const info = statSync(file);
    if (info.isFile() && info.size <= MAX_SIZE) return readFileSync(file);
  } catch (cause) {
    if (codeOf(cause) === "ENOENT" || codeOf(cause) === "ENOTDIR") return undefined;
    throw invalid(`cannot read ${file}: ${messageOf(cause)}`, { cause });
  }
  throw invalid(`${file} must be a file of ${MAX_SIZE} bytes at most`);
}

function parse(file: string, content: Uint8Array): Map<string, ClientSetting> {
  const settings = new Map<string, ClientSetting>();
  let inSection = false;
  for (const [index, text] of decodeText(content, { lenient: true }).split("\n").entries()) {
    const source = `${file}:${index + 1}`;
    const line = text.trim();
    if (line === "" || line.startsWith(";") || line.startsWith("#")) continue;
    if (line.includes("\uFFFD")) throw invalid(`${source}: the line is not valid UTF-8; save the file as UTF-8`);
    // To ndn-cxx, the keys of a section are not the settings of the same name.
    inSection ||= /^\[.*\]$/.test(line);
    if (inSection) continue;

    const equals = line.indexOf("=");
    if (equals < 1) throw invalid(`${source}: expected key=value, but found ${quote(line)}`);
    const key = line.slice(0, equals).trim().toLowerCase();
    if (settings.has(key)) throw invalid(`${source}: ${quote(key)} is set twice`);
    const value = line
      .slice(equals + 1)
      .split(/\s;/, 1)[0]!
      .trim();
    if (value !== "") settings.set(key, { value, source });
  }
  return settings;
}

function invalid(message: string, options?: ErrorOptions): XsecError {
  return new XsecError("INVALID_CLIENT_CONF", message, options);
}
