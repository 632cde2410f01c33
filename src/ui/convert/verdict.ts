export interface Verdict {
  tone: 'info' | 'success' | 'warning' | 'error';
  text: string;
  detail?: string;
  /** What the main button does in place of converting. Without `run`, it waits. */
  action?: { label: string; run?: () => void };
}
