// Others own the @x scope in the public registry, under each of its names.
const PUBLIC_DOMAINS = ["npmjs.org", "npmjs.com", "npmjs.eu", "yarnpkg.com"];

/** The URL of a registry that xsec may be published to. Throws for the public one, and for what is no such URL. */
export function ownRegistry(text) {
  if (!text) throw new Error("Name your own registry, as in: npm run publish:packages -- --registry URL");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol !== "http:" && url?.protocol !== "https:") {
    throw new Error("The registry must be a URL that begins with https:// or http://.");
  }
  if (url.username || url.password) throw new Error("Leave the user and password out of the URL, and use `npm login`.");
  const host = `.${url.hostname.replace(/\.+$/, "")}`;
  if (PUBLIC_DOMAINS.some((domain) => host.endsWith(`.${domain}`))) {
    throw new Error(`${url.hostname} is the public registry, where the @x scope is not ours. Name one of your own.`);
  }
  return url.origin + url.pathname.replace(/\/?$/, "/");
}
