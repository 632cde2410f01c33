import { signal } from '@preact/signals';

/** A file that another screen hands to a tool, with the place to show. */
export interface Handoff {
  file: File;
  /** A canonical name, or `auto`. */
  encoding: string;
  place?: { offset: number } | { line: number; column: number };
}

export const handoff = signal<Handoff | undefined>(undefined);

export function openTool(tool: 'inspect' | 'repair', what: Handoff): void {
  handoff.value = what;
  location.hash = `#/tools/${tool}`;
}
