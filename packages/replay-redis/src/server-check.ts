/** Asks a server what `checkServer` needs to know. */
export const INFO_COMMAND = ["INFO", "replication", "memory"];

/** Throws if the server, by its answer to INFO, would lose records that it has accepted. */
export function checkServer(info: string, allowEviction: boolean): void {
  const field = (name: string): string | undefined => new RegExp(`^${name}:(\\S+)`, "m").exec(info)?.[1];
  // A replica may be set to take writes, but nobody else sees them.
  if (field("role") === "slave") throw new Error("it is a replica, not the primary");
  const policy = field("maxmemory_policy") ?? "noeviction";
  if (allowEviction || policy === "noeviction" || field("maxmemory") === "0") return;
  throw new Error(
    `it evicts keys when it is full (maxmemory-policy ${policy}), which lets commands be replayed; ` +
      "set maxmemory-policy noeviction, or give allowEviction: true",
  );
}
