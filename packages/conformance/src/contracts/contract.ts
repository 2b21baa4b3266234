/** One behaviour that every implementation of an interface owes. `run` rejects if it is missing; any test runner will do. */
export interface ContractCase {
  /** The behaviour, as a sentence. */
  readonly title: string;
  /** Rejects if the implementation lacks it. */
  run(): Promise<void>;
}

/** Makes a new, empty subject for each case. */
export type Factory<Subject> = () => Subject | Promise<Subject>;

/** Distinct names, which a store confuses if it folds case, drops types or boundaries, decodes text or cuts them short. */
export const SIMILAR_KEY_NAMES: readonly string[] = [
  "/a/b/KEY/k",
  "/a/B/KEY/k",
  "/a/32=b/KEY/k",
  "/a%2Fb/KEY/k",
  "/ab/KEY/k",
  "/a/b/KEY/k%00",
  "/a/b/KEY/%FE",
  "/a/b/KEY/%FF",
  `/${"long".repeat(25)}/KEY/1`,
  `/${"long".repeat(25)}/KEY/2`,
];

/** Cases that each get a subject of their own, which is closed afterwards. */
export function contractCases<Subject extends object>(
  create: Factory<Subject>,
  behaviours: Readonly<Record<string, (subject: Subject) => Promise<void>>>,
): ContractCase[] {
  return Object.entries(behaviours).map(([title, check]) => ({
    title,
    async run() {
      const subject = await create();
      try {
        await check(subject);
      } finally {
        await (subject as { close?(): Promise<void> }).close?.();
      }
    },
  }));
}
