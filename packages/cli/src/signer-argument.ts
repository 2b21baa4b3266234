import { SigningInfo } from "@x/keychain";
import { asUsage, nameArgument } from "./arguments.js";

/** The value of `--signer`: an identity's plain name, or a signing string such as `key:NAME`. None means the default. */
export function signerArgument(text: string | undefined): SigningInfo {
  const isName = text !== undefined && /^(?:ndn:)?\//.test(text);
  return isName ? SigningInfo.identity(nameArgument(text)) : asUsage(() => SigningInfo.from(text));
}
