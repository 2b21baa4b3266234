import path from "node:path";
import { PassThrough } from "node:stream";
import { Certificate } from "@x/packet";
import { T0 } from "../../../tools/testing/clock.js";
import { startForwarder } from "../../../tools/testing/forwarder.js";
import { scratch, snapshot } from "../../../tools/testing/scratch.js";
import { eventually } from "../../../tools/testing/server-process.js";
import { main } from "../dist/main.js";
import { environment } from "./xsec.js";

/** Machines on one forwarder, whose commands run in this process. Their clock jumps, but its timers are real. */
export async function network(t) {
  const forwarder = await startForwarder(t);
  const timer = (callback, delay) => clearTimeout.bind(undefined, setTimeout(callback, delay));
  // Long waits are cut short, so that a watcher soon sees a jump.
  const clock = {
    time: T0,
    now: () => clock.time,
    after: (delay, then) => timer(then, delay > 30_000 ? 50 : delay * 9),
  };

  function machine() {
    const home = scratch(t);
    /** Starts a command. With `isInteractive` a person is taken to type `stdin`. */
    function start(args, { isInteractive = false } = {}) {
      const job = { stdout: "", stderr: "", stdin: new PassThrough() };
      const sink = (name) => ({ isTerminal: false, write: (content) => void (job[name] += Buffer.from(content)) });
      const stopped = new Promise((resolve) => (job.stop = () => (resolve(), job.ended)));
      const env = { ...environment(home), NDN_CLIENT_TRANSPORT: forwarder.transport };
      const host = { env, clock, stdout: sink("stdout"), stderr: sink("stderr"), stdin: () => job.stdin };
      job.ended = main(args.split(" "), {
        ...host,
        isInteractive: () => isInteractive,
        untilStopped: () => stopped,
      }).then((status) => Object.assign(job, { status }));
      job.prints = (text) => eventually(() => `${job.stdout}${job.stderr}`.includes(text) || job.status !== undefined);
      t.teardown(job.stop);
      return job;
    }
    const run = (args) => start(args).ended;
    const out = async (args) => {
      const { status, stdout, stderr } = await run(args);
      if (status !== 0) throw new Error(`xsec ${args} gave ${status}: ${stderr}`);
      return stdout;
    };
    return {
      home,
      start,
      run,
      out,
      certificate: async (name) => Certificate.parse(await out(`cert-dump -i ${name}`)),
      async refuses(args, status, cause) {
        const before = snapshot(home);
        t.match(await run(args), { status, stdout: /^$/, stderr: /^ERROR: [^\n]+\n$/ }, args);
        t.match((await run(args)).stderr, cause);
        t.same(snapshot(home), before, "nothing changed");
      },
    };
  }

  async function authority(name, options = "") {
    const ca = machine();
    ca.printed = await ca.out(`ca init ${name}${options}`);
    ca.file = path.join(ca.home, ".ndn/ca/ca.cert");
    ca.server = ca.start("ca serve");
    await ca.server.prints("serving");
    ca.invite = async (invited) => (await ca.out(`ca invite ${invited}`)).trim();
    ca.enrolment = async (invited) => `enroll ${invited} --ca ${ca.file} --code ${await ca.invite(invited)}`;
    return ca;
  }
  return { forwarder, clock, machine, authority };
}
