import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";
import { listen } from "./server-process.js";

/** A mail server on the loopback interface that keeps what it gets in `mails`, and delivers nothing. */
export async function startSmtp(t) {
  const mails = [];
  const smtp = new SMTPServer({
    authOptional: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      const to = envelope.rcptTo.map(({ address }) => address);
      mails.push({ from: envelope.mailFrom.address, to, text: (await text(stream)).replaceAll("=\r\n", "") });
      done();
    },
  });
  const port = await listen(smtp.server);
  let stopped;
  const stop = () => (stopped ??= new Promise((resolve) => smtp.close(resolve)));
  t.teardown(stop);
  return { url: `smtp://127.0.0.1:${port}`, mails, stop, lastCode: () => /code is (\d{6})/.exec(mails.at(-1).text)[1] };
}
