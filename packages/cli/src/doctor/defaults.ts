import type { Name } from "@x/packet";
import type { Context } from "../context.js";
import { xsec, type Finding } from "./finding.js";
import { renewal } from "./renewal.js";
import type { Store } from "./store.js";

/** Deleting a default leaves none, and commands that need one then fail. */
export function* checkDefaults(store: Store, context: Context): Iterable<Finding> {
  const lacksDefault = (items: readonly { isDefault: boolean }[]): boolean => !items.some(({ isDefault }) => isDefault);
  const finding = (subject: Name | string, level: string, fix: string): Finding => {
    const message = `it has no default ${level}`;
    return {
      severity: "warning",
      code: "NO_DEFAULT",
      subject: typeof subject === "string" ? subject : context.uri(subject),
      message,
      fix,
    };
  };

  const [first] = store.tree;
  if (first && lacksDefault(store.tree)) {
    yield finding(store.pibLocator, "identity", xsec(context, "set-default", first.identity.name));
  }
  for (const { identity, keys } of store.tree) {
    if (lacksDefault(keys)) {
      const mend = keys[0] ? ["set-default", "-k", keys[0].key.name] : ["key-gen", "-n", identity.name];
      yield finding(identity.name, "key", xsec(context, ...mend));
    }
    for (const node of keys.filter(({ certificates }) => lacksDefault(certificates))) {
      const [other] = node.certificates;
      const fix = other ? xsec(context, "set-default", "-c", other.name) : renewal(node, undefined, store, context);
      yield finding(node.key.name, "certificate", fix);
    }
  }
}
