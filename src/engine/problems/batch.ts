export type BatchProblems = Record<never, never>;
