import { signal } from '@preact/signals';

/** Whether a guide's sample is open. The settings are then the practice's own, and none is remembered. */
export const isPractising = signal(false);
