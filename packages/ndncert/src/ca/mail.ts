import { checkOptions, invalidArgument } from "../errors.js";
import { SECOND } from "../time.js";

/** A mail in plain text. */
export interface Mail {
  /** One address. */
  readonly to: string;
  /** The subject line. */
  readonly subject: string;
  /** The body. */
  readonly text: string;
}

/** Sends a mail, and rejects if it cannot. */
export type Mailer = (mail: Mail) => Promise<void>;

/** Options of `smtpMailer`. */
export interface SmtpOptions {
  /** `smtps://user:password@host` for TLS, or `smtp://host:port`, which uses STARTTLS where it is offered. */
  readonly url: string;
  /** The sender's address. */
  readonly from: string;
}

/** Sends mails to an SMTP server through nodemailer, which is loaded for the first mail. */
export function smtpMailer(options: SmtpOptions): Mailer {
  checkOptions(options, "smtpMailer()", ["url", "from"]);
  const { url, from } = options;
  // The URL may hold a password, so it is not quoted.
  if (!URL.canParse(url) || !/^smtps?:$/.test(new URL(url).protocol) || !new URL(url).hostname) {
    throw invalidArgument("the mail server's URL must be smtp://HOST:PORT or smtps://HOST:PORT");
  }
  if (typeof from !== "string" || !from.includes("@")) throw invalidArgument("give the address that mails come from");
  const timeouts = { connectionTimeout: 10 * SECOND, greetingTimeout: 10 * SECOND, socketTimeout: 10 * SECOND };
  return async ({ to, subject, text }) => {
    const { createTransport } = await import("nodemailer");
    await createTransport({ url, ...timeouts }).sendMail({ from, to: { name: "", address: to }, subject, text });
  };
}
