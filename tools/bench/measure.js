const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor(values.length * share)];
const median = (values) => quantile(values, 0.5);
const number = (value) => value.toLocaleString("en-US", { maximumSignificantDigits: 3 });

/**
 * Times contenders against each other and prints their median rates. They take turns in short rounds, and a ratio is
 * the median of the ratios within each round, so that whatever else the machine does falls on all of them alike.
 * The range after a ratio holds the middle half of the rounds.
 *
 * A contender is `(index) => result`, one operation, awaited only if it returns a promise; or `{ run(count) }`,
 * which does `count` operations and may return the milliseconds that they took, as another process must.
 * The first contender is the baseline. Each of `targets` is `{ of, to, atLeast }` or `{ of, to, atMost }`; `of`
 * defaults to "xsec" and `to` to the baseline.
 */
export async function compare(title, contenders, { targets = [], rounds = 61, roundTime = 60 } = {}) {
  const entries = Object.entries(contenders).map(([name, job]) => ({ name, run: runnerFor(job), rates: [] }));
  for (const entry of entries) entry.count = await warmUp(entry.run, roundTime);
  for (let round = 0; round < rounds; round++) {
    for (const { run, count, rates } of round % 2 ? entries.toReversed() : entries) {
      rates.push((1000 * count) / (await run(count)));
    }
  }

  const ratesOf = (name) => entries.find((entry) => entry.name === name).rates;
  const ratios = (of, to) => ratesOf(of).map((rate, round) => rate / ratesOf(to)[round]);
  const baseline = entries[0].name;
  console.log(`\n${title}`);
  for (const { name, rates } of entries) {
    const [low, middle, high] = [0.25, 0.5, 0.75].map((share) => quantile(ratios(name, baseline), share).toFixed(2));
    const spread = name === baseline ? "" : `  (${low} to ${high})`;
    console.log(`  ${name.padEnd(34)}${number(median(rates)).padStart(11)} /s${middle.padStart(8)}${spread}`);
  }
  for (const { of = "xsec", to = baseline, ...bounds } of targets) {
    report(`${title}: ${of} / ${to}`, median(ratios(of, to)), bounds);
  }
}

/** Prints a figure beside its target. A miss is shown, not thrown: a benchmark is no test. */
export function report(label, value, { atLeast, atMost } = {}) {
  const met = value >= (atLeast ?? -Infinity) && value <= (atMost ?? Infinity);
  const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
  const verdict = (atLeast ?? atMost) === undefined ? "" : ` (target ${target}: ${met ? "met" : "MISSED"})`;
  console.log(`  -> ${label}: ${number(value)}${verdict}`);
}

function runnerFor(job) {
  let index = 0;
  const loop = async (count) => {
    for (const end = index + count; index < end; index++) {
      const result = job(index);
      if (result instanceof Promise) await result;
    }
  };
  return async (count) => {
    const start = performance.now();
    const reported = await (job.run ? job.run(count) : loop(count));
    // Within the time, so that each pays for its own garbage and none for that of the one before.
    globalThis.gc?.({ type: "minor" });
    return typeof reported === "number" ? reported : performance.now() - start;
  };
}

/** Runs until the code is compiled, and returns how many operations fill a round. */
async function warmUp(run, roundTime) {
  let count = 1;
  for (let spent = 0; spent < Math.max(600, 10 * roundTime);) {
    const time = await run(count);
    spent += time;
    count = Math.max(1, Math.min(count * 4, Math.round((count * roundTime) / time)));
  }
  return count;
}
