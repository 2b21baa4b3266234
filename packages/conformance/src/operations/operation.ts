/** Answers one request. What it throws becomes the reply's `error`. */
export type Operation = (input: never) => object | Promise<object>;

export type Operations = Readonly<Record<string, Operation>>;
