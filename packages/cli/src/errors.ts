import { codeOf, messageOf } from "@x/base";
import { XsecError } from "@x/tlv";

/** The command line is wrong. It ends the command with status 2. */
export class UsageError extends XsecError<"USAGE"> {
  constructor(message: string, options?: ErrorOptions) {
    super("USAGE", message, options);
  }
}

/** The same failure, with the file or item that it concerns in front. */
export function naming(subject: string, cause: unknown): XsecError {
  const code = cause instanceof XsecError ? (cause as XsecError).code : "IO_ERROR";
  return new XsecError(code, `${subject}: ${reasonOf(cause)}`, { cause });
}

/** The same failure, with a way out behind it. */
export function withHint(cause: unknown, hint: string): unknown {
  if (!(cause instanceof XsecError) || cause instanceof UsageError) return cause;
  return new XsecError((cause as XsecError).code, `${cause.message.replace(/\.$/, "")}; ${hint}`, { cause });
}

/** Node wraps the reason for a failed system call in its code, the call's name and a path, perhaps a temporary one. */
function reasonOf(cause: unknown): string {
  const message = messageOf(cause) || (codeOf(cause) ?? "it failed");
  return /^E[A-Z]+: (.*?), \w+(?: '|$)/.exec(message)?.[1] ?? message;
}
