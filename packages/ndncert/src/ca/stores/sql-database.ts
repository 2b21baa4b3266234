export type Value = null | number | string | Uint8Array;
export type Row = readonly unknown[];

/** One statement, with a `?` for each parameter. */
export interface Statement {
  readonly text: string;
  readonly parameters: readonly Value[];
}

/**
 * The body of a transaction: it yields each statement, and gets back its rows. As a generator it is written once, for
 * SQLite, which must finish a transaction within one tick, and for PostgreSQL, which answers later.
 */
export type Work<Result> = Generator<Statement, Result, readonly Row[]>;

export interface SqlDatabase {
  /** What to call the database in a message. It holds no password. */
  readonly description: string;
  /** The column types that the two dialects name differently. */
  readonly types: { readonly bytes: string; readonly serial: string };
  /** Runs a SELECT. */
  read(statement: Statement): Promise<readonly Row[]>;
  /** Runs a transaction while no other one writes. It may start `work` more than once. */
  write<Result>(work: () => Work<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** A template tag that turns each interpolated value into a parameter. */
export function sql(parts: TemplateStringsArray, ...parameters: Value[]): Statement {
  return { text: parts.join("?"), parameters };
}
