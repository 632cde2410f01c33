export type WorkbookProblems = Record<never, never>;
