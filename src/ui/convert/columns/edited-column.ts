import { signal } from '@preact/signals';

/** The column whose menu is open: its place in the grid, or one past the last for a new one. */
export const editedColumn = signal<number | undefined>(undefined);
