export type ToolProblems = Record<never, never>;
