export interface Address {
  /** With its domain in lower case. */
  readonly text: string;
  readonly user: string;
  readonly domain: string;
}

// No quotes, comments, lists or routing characters (% and !), so that the mail goes to the mailbox that is named.
const USER = /^[\w#$&'*+=?^{}~-]+(?:\.[\w#$&'*+=?^{}~-]+)*$/;
const DOMAIN = /^(?:[a-z\d][a-z\d-]*\.)+[a-z][a-z\d-]*$/i;

/** Undefined for anything but one plain ASCII address. */
export function parseAddress(text: string): Address | undefined {
  const [user = "", domain = "", extra] = text.split("@");
  if (extra !== undefined || text.length > 254 || user.length > 64) return undefined;
  // A mail program could decode "=?" as the start of an encoded word, and so arrive at another address.
  if (!USER.test(user) || user.includes("=?") || !DOMAIN.test(domain)) return undefined;
  return { text: `${user}@${domain.toLowerCase()}`, user, domain: domain.toLowerCase() };
}

/** The same for the spellings that commonly reach one mailbox, so that they share one quota. */
export function mailboxOf(address: string): string {
  const [user, domain] = address.toLowerCase().split("@");
  return `${user!.replace(/\+.*/, "").replaceAll(".", "")}@${domain}`;
}
