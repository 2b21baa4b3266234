import { GLOBAL_OPTIONS, type Command, type Group, type Options } from "./command.js";
import { SYNOPSIS } from "./help.js";

const DESCRIPTION =
  "xsec manages the keys and certificates of Named Data Networking (NDN). It takes the place of ndnsec, with the same " +
  "commands, flags, standard output and exit statuses. It also signs and verifies packets, and looks for faults in a " +
  "key chain. In place of a file, - or nothing means standard input.";

const LISTS = {
  "EXIT STATUS": { 0: "Success.", 1: "Failure. Standard error gives the cause.", 2: "The command line is wrong." },
  ENVIRONMENT: {
    "NDN_CLIENT_PIB, NDN_CLIENT_TPM": "The defaults of --pib and --tpm. They come before client.conf.",
    NDN_CLIENT_TRANSPORT: "The forwarder. It comes before client.conf.",
    NDN_NAME_ALT_URI: "With 0, names are printed in canonical form, such as /8=example.",
    NO_COLOR: "Turns colour off.",
  },
  FILES: {
    "~/.ndn/pib.db": "The public information base (PIB): identities, public keys and certificates.",
    "~/.ndn/ndnsec-key-file/": "The private keys, unless --tpm names another place.",
    "~/.ndn/client.conf": "Settings that are shared with ndn-cxx: pib, tpm and transport.",
  },
};

/** The page xsec(1) in roff, made from the table of commands. */
export async function manPage(groups: readonly Group[]): Promise<string> {
  const lines = [
    ...['.TH XSEC 1 "" xsec "User Commands"', ".nh", ".ad l"],
    ...[".SH NAME", "xsec \\- keys, certificates and trust for Named Data Networking"],
    ...[".SH SYNOPSIS", ".B xsec", roff(SYNOPSIS), ".SH DESCRIPTION", roff(DESCRIPTION)],
    ...[".SH OPTIONS", ...optionLines(GLOBAL_OPTIONS)],
  ];
  for (const { title, commands } of groups) {
    if (Object.keys(commands).length > 0) lines.push(`.SH ${roff(title.toUpperCase())}`);
    for (const [name, entry] of Object.entries(commands)) {
      lines.push(...commandLines(name, entry.summary, (await entry.load()).command));
    }
  }
  for (const [title, items] of Object.entries(LISTS)) {
    lines.push(`.SH ${title}`, ...Object.entries(items).flatMap(([term, text]) => item(term, text)));
  }
  return `${lines.join("\n")}\n`;
}

function commandLines(name: string, summary: string, { usage, options, examples = [] }: Command): string[] {
  return [
    `.SS ${roff(name)}`,
    `\\fBxsec ${roff(name)}\\fR ${roff(usage)}`.trim(),
    ...[".PP", roff(`${summary}.`)],
    ...optionLines(options),
    ...(examples.length > 0 ? [".PP", "For example:", ".IP", ".EX", ...examples.map(roff), ".EE"] : []),
  ];
}

function optionLines(options: Options): string[] {
  return Object.entries(options).flatMap(([long, { short, value, help }]) =>
    item(`${short ? `-${short}, ` : ""}--${long} ${value ?? ""}`.trim(), help),
  );
}

function item(term: string, text: string): string[] {
  return [".TP", `\\fB${roff(term)}\\fR`, roff(text)];
}

/** Escapes text so that it is never a request, and so that what is copied from the page works in a shell. */
function roff(text: string): string {
  const escapes: Record<string, string> = { "\\": "\\e", "-": "\\-", "'": "\\(aq", '"': "\\(dq", "~": "\\(ti" };
  return text.replace(/[\\\-'"~]/g, (character) => escapes[character]!).replace(/^\./gm, "\\&.");
}
