/**
 * A module per feature, loaded on its first use. Each function that a module exports is a task,
 * `(input, progress: Progress) => result`, whose input and result can be cloned.
 */
/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- The bridge is typed from these modules. */
export const FEATURES = {
  convert: () => import('./features/convert'),
};
