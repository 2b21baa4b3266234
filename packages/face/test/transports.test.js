// Nothing here connects: a default transport is only ever resolved to a string.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { defaultTransport } from "@x/face/node";
import t from "tap";
import { savedAs } from "../../../tools/testing/saved-as.js";
import { isolated, scratch } from "../../../tools/testing/scratch.js";
import { parseTransport } from "../dist/transport-uri.js";

function withConf(t, content) {
  const home = scratch(t);
  mkdirSync(path.join(home, ".ndn"));
  writeFileSync(path.join(home, ".ndn/client.conf"), content);
  return isolated(home);
}

t.test("the default is the variable, then client.conf, then NFD's socket", async (t) => {
  const options = withConf(t, "transport=tcp://conf.example\n");
  t.equal(defaultTransport({ ...options, env: { NDN_CLIENT_TRANSPORT: "ws://env.example" } }), "ws://env.example");
  t.equal(defaultTransport(options), "tcp://conf.example");
  t.match(defaultTransport(isolated(scratch(t))), /^unix:\/\/(\/var)?\/run\/nfd\/nfd\.sock$/);
});

t.test("client.conf reads the same however it was saved", async (t) => {
  for (const [how, content] of Object.entries(savedAs("; mine\ntransport=unix:///é/nfd.sock\n"))) {
    t.equal(defaultTransport(withConf(t, content)), "unix:///é/nfd.sock", how);
  }
});

t.test("a bad default is an error that names its source, not a fall-back", async (t) => {
  t.throws(() => defaultTransport(withConf(t, "\ntransport=udp://a.example\n")), {
    code: "INVALID_TRANSPORT",
    message: /client\.conf:2: /,
  });
});

t.test("URIs are read as ndn-cxx reads them", async (t) => {
  for (const [uri, expected] of Object.entries({
    "unix:///a b/%41.sock": { kind: "unix", path: "/a b/%41.sock", isLocal: true },
    "tcp://a.example": { host: "a.example", port: 6363, family: 0, isLocal: false },
    "tcp4://127.0.0.1:80/": { port: 80, family: 4, isLocal: true },
    "tcp6://[::1]:7000": { host: "::1", port: 7000, family: 6, isLocal: true },
    "tcp://127.0.0.1.example": { isLocal: false },
    "wss://me:secret@a.example/ws/?t=1": { kind: "websocket", label: "wss://a.example/ws/", isLocal: false },
  })) {
    t.hasStrict(parseTransport(uri), expected, uri);
  }
});

t.test("any other URI is refused, without showing a password", async (t) => {
  const bad = [
    "",
    "/a.sock",
    "unix://a.sock",
    "unix://",
    "tcp://",
    "tcp://a:0",
    "tcp://a:70000",
    "tcp://a/b",
    "a.example:6363",
  ];
  for (const uri of [...bad, {}, "http://me:secret@a", "ws://me:secret/x@a:b", "me:secret@a", "udp://a?t=secret"]) {
    t.throws(() => parseTransport(uri), { code: "INVALID_TRANSPORT", message: /^(?!.*secret)/ }, String(uri));
  }
});
