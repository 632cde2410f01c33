import { printable } from './terminal';

const WIDTH = 30;
const REDRAW_MS = 100;

/** Draws on stderr, at a terminal only, and only once the work has taken a noticeable time. */
export class ProgressBar {
  private drawnAt = performance.now();
  private visible = false;

  /** Without a `total`, `done` is shown as megabytes. */
  constructor(private readonly total: number | undefined) {}

  readonly update = (done: number, label = ''): void => {
    if (!process.stderr.isTTY || performance.now() - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = performance.now();
    this.visible = true;
    const share = this.total ? Math.min(1, done / this.total) : undefined;
    const bar =
      share === undefined
        ? `${Math.floor(done / 1e6)} MB`
        : `[${'#'.repeat(Math.round(share * WIDTH)).padEnd(WIDTH, '-')}] ${Math.floor(share * 100)}%`;
    process.stderr.write(`\r\x1b[K${bar} ${[...printable(label)].slice(0, 20).join('')}`);
  };

  clear(): void {
    if (this.visible) process.stderr.write('\r\x1b[K');
    this.visible = false;
  }
}
