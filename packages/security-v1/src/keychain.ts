import { Data, Interest, Name } from "@x/packet";
import type { DataFields, InterestFields, NameLike, Packet, SignInterestOptions, Signer } from "@x/packet";
import type { ValidateOptions } from "@x/validator";
import { SecurityV1Error, invalidArgument } from "./errors.js";
import { IdentityManager } from "./identity-manager.js";
import { keyNameOfV1 } from "./names.js";
import type { Fetcher } from "./policy/certificate-source.js";
import type { PolicyManager } from "./policy/policy-manager.js";
import { SelfVerifyPolicyManager } from "./policy/self-verify.js";
import { PolicyVerifier, checkVerifierKeys, type PolicyVerifierOptions, type Verified } from "./policy/verifier.js";
import type { SignerChoice } from "./signer-choice.js";

/** The options of a `PolicyVerifier`, and the store to sign with. */
export interface KeyChainV1Options extends Omit<PolicyVerifierOptions, "policyManager"> {
  /** The key chain owns it from here on, and closes it. */
  readonly identityManager: IdentityManager;
  /** By default the keys in the store are trusted, and no others. */
  readonly policyManager?: PolicyManager | undefined;
}

/** Signs with the keys of an identity manager, and verifies, both under one PolicyManager. */
export class KeyChainV1 implements AsyncDisposable {
  /** The store of its keys. */
  readonly identityManager: IdentityManager;
  /** The policy in force. */
  readonly policyManager: PolicyManager;
  readonly #verifier: PolicyVerifier;

  /** The store's certificates and revocations count beside those in the options. */
  constructor(options: KeyChainV1Options) {
    checkVerifierKeys(options, "new KeyChainV1()");
    const { identityManager: manager, isRevoked, fetchers = [] } = options;
    if (!(manager instanceof IdentityManager)) throw invalidArgument("give an identityManager");
    this.identityManager = manager;
    this.policyManager = options.policyManager ?? new SelfVerifyPolicyManager(manager);
    this.#verifier = new PolicyVerifier({
      ...options,
      policyManager: this.policyManager,
      fetchers: [storedCertificates(manager), ...fetchers],
      isRevoked: async (signer) => (await manager.isRevoked(signer)) || Boolean(await isRevoked?.(signer)),
    });
  }

  /** Changes the policy for signing and verifying. The replay records stay. */
  reconfigure({ policyManager }: Pick<PolicyVerifierOptions, "policyManager">): void {
    this.#verifier.reconfigure({ policyManager });
    Object.assign(this, { policyManager });
  }

  /** With no choice, the policy infers the identity from the name; failing that, the default identity signs. */
  async signData(fields: DataFields, choice?: SignerChoice): Promise<Data> {
    return Data.sign(fields, await this.#signerFor(fields.name, choice));
  }

  /** As `signData`. The default format is v1's command Interest: timestamp, nonce and signature end the name. */
  async signInterest(
    fields: InterestFields,
    choice?: SignerChoice,
    options: SignInterestOptions = {},
  ): Promise<Interest> {
    const { format = "v0.2-command" } = options;
    return Interest.sign(fields, await this.#signerFor(fields.name, choice), { ...options, format });
  }

  /** The bare signature of `input`. */
  async signBytes(input: Uint8Array, choice?: SignerChoice): Promise<Uint8Array> {
    return (await this.identityManager.signer(choice)).sign(input);
  }

  /** As `PolicyVerifier.verify`. The store's certificates need no fetching, and its revocations count. */
  verify<Checked extends Packet>(packet: Checked, options?: ValidateOptions): Promise<Verified<Checked>>;
  /** As above, for a packet's bytes too. */
  verify(packet: Packet | Uint8Array, options?: ValidateOptions): Promise<Verified>;
  verify(packet: Packet | Uint8Array, options?: ValidateOptions): Promise<Verified> {
    return this.#verifier.verify(packet, options);
  }

  /** Closes the identity manager. */
  close(): Promise<void> {
    return this.identityManager.close();
  }

  /** The same as `close`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }

  async #signerFor(packetName: NameLike, choice: SignerChoice = {}): Promise<Signer> {
    const name = Name.from(packetName);
    const isOpen = choice?.constructor === Object && Object.values(choice).every((value) => value === undefined);
    const signer = await this.identityManager.signer(
      isOpen ? { identity: await this.policyManager.inferSigningIdentity(name) } : choice,
    );
    const certificateName = signer.certificate.name;
    if (await this.policyManager.checkSigningPolicy(name, certificateName)) return signer;
    const message = `the policy does not let ${certificateName.toString()} sign ${name.toString()}; choose another signer`;
    throw new SecurityV1Error("SIGNING_REFUSED", message);
  }
}

function storedCertificates(manager: IdentityManager): Fetcher {
  return {
    isLocal: true,
    async fetch(keyLocator) {
      const keyName = keyNameOfV1(keyLocator);
      return (keyName ? await manager.certificates(keyName) : []).filter(({ name }) => keyLocator.isPrefixOf(name));
    },
  };
}
