export type DetectProblems = Record<never, never>;
