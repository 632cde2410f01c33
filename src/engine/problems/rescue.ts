export type RescueProblems = Record<never, never>;
