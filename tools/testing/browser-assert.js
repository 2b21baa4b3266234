// As much of node:assert as the contract tests use, so that they can run in a page.
const show = (value) => JSON.stringify(value, (_, item) => (item === undefined ? "(undefined)" : item));

function ok(value, message = "expected a true value") {
  if (!value) throw new Error(message);
}

export default {
  ok,
  equal: (actual, expected) => ok(actual === expected, `${show(actual)} is not ${show(expected)}`),
  notEqual: (actual, other) => ok(actual !== other, `both are ${show(actual)}`),
  deepEqual: (actual, expected) => ok(show(actual) === show(expected), `${show(actual)} is not ${show(expected)}`),
  match: (text, pattern) => ok(pattern.test(text), `${text} does not match ${pattern}`),
  rejects: (promise, { code }) =>
    promise.then(
      () => ok(false, `expected ${code}`),
      (error) => ok(error.code === code, `expected ${code}, but got ${error}`),
    ),
};
