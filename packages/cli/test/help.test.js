// Help, completion and the man page, which all come from the table of commands.
import { mkdirSync, readFileSync, readdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import t from "tap";
import { ensurePackages, hasCommand } from "../../../tools/scripts/system-packages.js";
import { ndnsecHome, scratch } from "../../../tools/testing/scratch.js";
import { readOptions } from "../dist/command-line.js";
import { COMMANDS, GROUPS } from "../dist/command-list.js";
import { splitLine } from "../dist/completion/position.js";
import { BIN, spawned, user } from "./xsec.js";

const commandOf = async (name) => (await COMMANDS[name].load()).command;

/** The environment of a shell that finds xsec on its PATH. */
function withXsec(t) {
  const bin = scratch(t);
  symlinkSync(BIN, path.join(bin, "xsec"));
  return { PATH: [bin, path.dirname(process.execPath), process.env.PATH].join(path.delimiter) };
}

await t.test("every command's help has an example, whose options are the command's own", async (t) => {
  const { out } = user(t, scratch(t));
  for (const name of Object.keys(COMMANDS)) {
    const command = await commandOf(name);
    const calls = (command.examples ?? []).flatMap((line) =>
      line.split(new RegExp(`xsec (?:--(?:pib|tpm) \\S+ )*${name}(?![\\w-])`)).slice(1),
    );
    t.ok(calls.length > 0, `${name} has an example`);
    t.match(await out(["help", ...name.split(" ")]), command.examples?.[0]);
    for (const call of calls) {
      const words = splitLine(call.split(/ [|<>&#]|\)"$/)[0]).filter(Boolean);
      t.doesNotThrow(() => readOptions(command, words), `xsec ${name}${call}`);
    }
  }
});

await t.test("the examples of the everyday commands run as one session", async (t) => {
  const names =
    "key-gen sign-req cert-gen cert-install cert-dump sign verify show export delete import set-default get-default list doctor help completion version";
  const lines = [];
  for (const name of names.split(" ")) lines.push(...(await commandOf(name)).examples);
  // Those that ask for a password read it from standard input.
  const script = lines.map((line) => `echo secret | { ${line}; }`).join("\n");
  const result = await spawned(scratch(t), ["bash", "-ec", script], { env: withXsec(t) });
  t.match(result, { status: 0, stdout: /^VALID$.*^hello$.*No faults found/ms });
});

await t.test("a command of two words has help, suggestions, completion and a place in the man page", async (t) => {
  const command = {
    usage: "[--deep] IDENTITY",
    examples: [".hidden 'a\\b'"],
    options: { deep: { help: "go deep" }, identity: { value: "IDENTITY", help: "whose" } },
    operand: "identity",
    run: async (values, context) => context.print(`${values.identity} ${values.deep}`),
  };
  const load = async () => ({ command });
  const commands = { "well dig": { summary: "Dig a well", load }, "well fill": { summary: "Fill it", load } };
  const { out, run } = user(t);
  const options = { groups: [...GROUPS, { title: "Wells", commands }] };

  t.equal(await out("well --pib pib-sqlite3: dig --deep /a", options), "/a true");
  t.match(await out("help", options), /^Wells:\n {2}well dig +Dig a well$/m);
  for (const line of ["help well dig", "well dig -h"])
    t.match(await out(line, options), /^Usage: xsec well dig \[--deep/);
  for (const line of ["help well", "well --help"]) t.match(await out(line, options), /well dig .*\n {2}well fill /);
  t.match(await run("well", options), { status: 2, stderr: "one of dig, fill" });
  for (const line of ["well dgi", "well-dig", "dig"])
    t.match((await run(line, options)).stderr, "mean well dig?", line);
  t.match((await run("wlel dig", options)).stderr, "mean well?");

  const offered = async (line) => (await out(["completion", `--line=${line}`], options)).split("\n").slice(1, -1);
  t.same(await offered("xsec we"), ["well"]);
  t.same(await offered("xsec well "), ["dig", "fill"]);
  t.same(await offered("xsec help well f"), ["fill"]);
  t.same(await offered("xsec well dig --d"), ["--deep"]);
  t.same(await offered("xsec well dig /example/s"), ["/example/sensor"]);
  t.match(await out("help --man", options), ".SS well dig\n");
  t.match(await out("help --man", options), "\n\\&.hidden \\(aqa\\eb\\(aq\n");
});

await t.test("completion offers what fits at the cursor, and creates no key chain", async (t) => {
  const { out } = user(t);
  const other = user(t, scratch(t));
  const offered = async (line) => (await out(["completion", `--line=xsec ${line}`])).replace(/^words:.*\n/, "");
  for (const [line, expected] of Object.entries({
    "cert-": "cert-gen\ncert-dump\ncert-install\n",
    "key-gen -t r": "rsa\n",
    "key-gen -nt r": "rsa\n",
    "key-gen --ty=r": "--ty=rsa\n",
    "delete '/example/s": "/example/sensor\n",
    "delete /example ": "",
    "delete -k /example/caf%C3%A9/KEY/f": "/example/caf%C3%A9/KEY/first\n",
    "cert-dump -pi /example/s": "/example/sensor\n",
    "cert-dump -f ": "files\n",
    "verify --anchor ": "files\n",
    "key-gen /a > ": "files\n",
    "sign --freshness ": "",
    [`--pib pib-sqlite3:${other.home} delete `]: "",
  })) {
    t.equal(await offered(line), expected, line);
  }
  t.match(await offered("cert-dump /example/caf%C3%A9/KEY/f"), /^\S+\/first\/self\/v=\d+\n$/);
  t.same(readdirSync(other.home), []);
});

const SHELLS = {
  bash: ["bash --norc --noprofile -i", 'eval "$(xsec completion bash)"'],
  zsh: ["zsh -f -i", 'autoload -U compinit; compinit -u -D; eval "$(xsec completion zsh)"'],
};
const TYPED = {
  "cert-in": "cert-install",
  "delete /example/se": "delete /example/sensor",
  "sign --signer=id:/example/se": "sign --signer=id:/example/sensor",
  "verify --anc": "verify --anchor",
  "show gree": "show greeting.data",
};
const missing = ensurePackages(["bsdutils", "zsh", "fish", "groff-base"], () =>
  ["script", "zsh", "fish", "groff"].every(hasCommand),
);

function homeWithFile(t) {
  const home = ndnsecHome(t);
  mkdirSync(path.join(home, ".local/share/fish/generated_completions"), { recursive: true }); // Or fish makes them.
  user(t, home).file("greeting.data", "");
  return home;
}

for (const [shell, [start, setUp]] of Object.entries(SHELLS)) {
  await t.test(`Tab completes a line in a real ${shell}`, { skip: missing }, async (t) => {
    const home = homeWithFile(t);
    // After Tab, Ctrl-A goes to the line's start, and echo records what the line has become.
    const lines = Object.keys(TYPED).map((typed) => `xsec ${typed}\t\x01echo >> completed \r`);
    const keys = [`${setUp}; PS1=re''ady:\r`, ...lines, "exit\r"];
    const started = (child) => {
      let seen = "";
      child.stdin.write(keys.shift());
      // Each line waits for the prompt after the last one, since a terminal treats what is typed ahead differently.
      child.stdout.on("data", (text) => {
        if (!/\n[^\n]*ready:[^\n]*$/.test((seen += text)) || keys.length === 0) return;
        seen = "";
        child.stdin.write(keys.shift());
      });
    };
    const env = { ...withXsec(t), TERM: "vt100", INPUTRC: "/dev/null" };
    await spawned(home, ["script", "-qec", `stty cols 200; exec ${start}`, "/dev/null"], { env, stdin: null, started });
    const expected = Object.values(TYPED).map((line) => `xsec ${line}\n`);
    t.equal(readFileSync(path.join(home, "completed"), "utf8"), expected.join(""));
  });
}

await t.test("a real fish offers the same", { skip: missing }, async (t) => {
  const asks = Object.keys(TYPED).map((typed) => `complete -C 'xsec ${typed}'`);
  const script = ["xsec completion fish | source", ...asks].join("\n");
  const { stdout } = await spawned(homeWithFile(t), ["fish", "--no-config", "-c", script], { env: withXsec(t) });
  t.same(
    stdout.match(/^\S+/gm),
    Object.values(TYPED).map((line) => line.split(" ").at(-1)),
  );
});

await t.test(
  "the man page is packed, formats without a warning, and has every option",
  { skip: missing },
  async (t) => {
    const page = readFileSync(path.join(import.meta.dirname, "../dist/xsec.1"), "utf8");
    t.equal(page, await user(t, scratch(t)).out("help --man"));
    const groff = ["groff", "-man", "-Tutf8", "-ww", "-P-cbou"];
    const { stdout, stderr } = await spawned(scratch(t), groff, { stdin: page });
    t.equal(stderr, "");
    for (const name of Object.keys(COMMANDS)) {
      const { options, examples = [] } = await commandOf(name);
      const wanted = [`xsec ${name}`, ...Object.keys(options).map((option) => `--${option}`), ...examples];
      t.same(
        wanted.filter((text) => !stdout.includes(text)),
        [],
        name,
      );
    }
  },
);
