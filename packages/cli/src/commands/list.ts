import { escapeControls, messageOf } from "@x/base";
import { Certificate } from "@x/packet";
import type { IdentityNode, KeyNode, PibEntry } from "@x/pib";
import { certificateJson, certificateLines } from "../certificate-view.js";
import { JSON_OPTION, defineCommand } from "../command.js";
import type { Context } from "../context.js";
import { EMPTY_HINT, withExistingKeyChain } from "../key-chain.js";

interface Branch {
  readonly uri: string;
  readonly isDefault: boolean;
  /** The lines under it. */
  readonly below: readonly string[];
}

const [KEYS, CERTIFICATES, DETAILS] = [1, 2, 3];

export const command = defineCommand({
  usage: "[-k] [-c] [-v]... [--json]",
  examples: ["xsec list -c"],
  options: {
    key: { short: "k", help: "list the keys of each identity" },
    cert: { short: "c", help: "list the certificates of each key too" },
    verbose: { short: "v", repeats: true, help: "-v is -k, -vv is -c, and -vvv shows each certificate in full" },
    ...JSON_OPTION,
  },
  ignoresOperands: true,
  run: ({ key, cert, verbose, json }, context) =>
    withExistingKeyChain(context, async ({ pib, tpm }) => {
      const tree = await pib.tree();
      if (json) return context.printJson({ pib: pib.locator, tpm: tpm.locator, identities: tree.map(identityJson) });
      const depth = Math.max(verbose, cert ? CERTIFICATES : key ? KEYS : 0);
      context.printLines([
        escapeControls(pib.locator),
        ...draw(tree.map((node) => identityBranch(node, depth, context))),
      ]);
      if (tree.length === 0) context.note(`HINT: ${EMPTY_HINT}`);
    }),
});

function draw(branches: readonly Branch[]): string[] {
  return branches.flatMap(({ uri, isDefault, below }, index) => {
    const [joint, indent] = index === branches.length - 1 ? ["└─", "    "] : ["├─", "│   "];
    return [`${joint}${isDefault ? "*" : "─"} ${uri}`, ...below.map((line) => indent + line)];
  });
}

function identityBranch({ identity, isDefault, keys }: IdentityNode, depth: number, context: Context): Branch {
  const below = depth < KEYS ? [] : draw(keys.map((key) => keyBranch(key, depth, context)));
  return { uri: context.uri(identity.name), isDefault, below };
}

function keyBranch({ key, isDefault, certificates }: KeyNode, depth: number, context: Context): Branch {
  const lines = (certificate: Certificate): string[] => certificateLines(certificate, context);
  const branchOf = (entry: PibEntry): Branch => {
    const details = depth < DETAILS ? [] : describe(entry, lines, (reason) => [`Damaged: ${reason}`]);
    return { uri: context.uri(entry.name), isDefault: entry.isDefault, below: details.map((line) => `  ${line}`) };
  };
  return { uri: context.uri(key.name), isDefault, below: depth < CERTIFICATES ? [] : draw(certificates.map(branchOf)) };
}

function identityJson({ identity, isDefault, keys }: IdentityNode): object {
  return {
    name: identity.name,
    isDefault,
    keys: keys.map(({ key, isDefault, certificates }) => ({
      name: key.name,
      isDefault,
      algorithm: key.algorithm,
      certificates: certificates.map((entry) => ({
        name: entry.name,
        isDefault: entry.isDefault,
        ...describe(entry, certificateJson, (error) => ({ error })),
      })),
    })),
  };
}

/** One damaged certificate does not hide the rest. */
function describe<View>({ data }: PibEntry, view: (found: Certificate) => View, damaged: (why: string) => View): View {
  try {
    return view(Certificate.decode(data));
  } catch (error) {
    return damaged(escapeControls(messageOf(error)));
  }
}
