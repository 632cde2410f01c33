export type SettingsProblems = Record<never, never>;
