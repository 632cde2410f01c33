/**
 * A module per feature, loaded on its first use. Each function that a module exports is a task,
 * `(input, progress: Progress) => result`, whose input and result can be cloned.
 */
/* eslint-disable @typescript-eslint/explicit-module-boundary-types -- The bridge is typed from these modules. */
import * as detect from './features/detect';
import * as grid from './features/grid';

export const FEATURES = {
  // A file's first rows wait for these two, so they come with the worker's own script.
  detect: () => Promise.resolve(detect),
  grid: () => Promise.resolve(grid),
  convert: () => import('./features/convert'),
  gaiji: () => import('./features/gaiji'),
  builtin: () => import('./features/builtin'),
  rules: () => import('./features/rules'),
  workbook: () => import('./features/workbook'),
  settings: () => import('./features/settings'),
  batch: () => import('./features/batch'),
  inspect: () => import('./features/inspect'),
  compare: () => import('./features/compare'),
  split: () => import('./features/split'),
  join: () => import('./features/join'),
  repair: () => import('./features/repair'),
  escapes: () => import('./features/escapes'),
  repertoire: () => import('./features/repertoire'),
  restore: () => import('./features/restore'),
};
