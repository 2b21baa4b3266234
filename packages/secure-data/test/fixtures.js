import { SecureStore, SoftwareKeyVault } from "@x/secure-data";
import { HardwareKeyVault } from "@x/tpm-hw";
import { scratch } from "../../../tools/testing/scratch.js";
import { ensureSwtpm, startSwtpm } from "../../../tools/testing/swtpm.js";

export const text = (bytes) => new TextDecoder().decode(bytes);
export const readBlob = async (store, blob) => text(await (await store.unseal(blob)).read());
export const skip = ensureSwtpm();

/** `open` gives a store on this test's device; all of them are closed afterwards. */
async function withStores(t, newVault, body, more) {
  const stores = [];
  const open = ({ vault = newVault(), ...options } = {}) => {
    stores.push(new SecureStore({ vault, ...options }));
    return stores.at(-1);
  };
  await body(t, { open, newVault, ...more }).finally(() => Promise.all(stores.map((store) => store.close())));
}

export function onHardware(parent, title, body) {
  return parent.test(`hardware: ${title}`, { skip }, async (t) => {
    const swtpm = await startSwtpm(t);
    await withStores(t, () => new HardwareKeyVault({ env: swtpm.env }), body, { swtpm });
  });
}

export function onSoftware(parent, title, body) {
  return parent.test(`software: ${title}`, (t) => {
    const options = { password: "development", counterDirectory: scratch(t) };
    return withStores(t, () => new SoftwareKeyVault(options), body);
  });
}

export async function onBoth(parent, title, body) {
  await onSoftware(parent, title, body);
  await onHardware(parent, title, body);
}
