import { batch, signal } from '@preact/signals';
import type { ConvertOptions } from '../../engine/options';
import { type Problem, toProblem } from '../../engine/problems/problem';
import type { Report } from '../../engine/record/report';
import type { Rule } from '../../engine/rules/rule';
import type { HandEdit } from '../../engine/text/table-spec';
import type { GridWindow, WindowRequest } from '../../jobs/grid/types';
import { openWorker, type OwnWorker, runInWorker } from '../../workers/bridge';
import type { ConvertRequest } from '../../workers/features/convert';
import { pack } from '../../workers/packed-list';
import { afterFirstRows, noteFirstRows } from '../state/first-rows';
import { withPassword } from '../workbook/opening';

/** A new object makes the model ask for the rules again. The same array of rules stays compiled. */
export interface GridSettings {
  /** With the file's input encoding and sheet. */
  options: ConvertOptions;
  rules(): Promise<readonly Rule[]>;
}

export type Scan =
  | { status: 'waiting' }
  /** From 0 to 1. */
  | { status: 'running'; progress: number }
  | { status: 'done' }
  /** The download would fail in the same way. */
  | { status: 'failed'; problem: Problem };

/** The page's side of a window: what it wants now, and what to do with the answer. */
export interface WindowClient {
  request(): WindowRequest;
  receive(window: GridWindow | undefined, request: WindowRequest): void;
}

/** Long enough to take a burst of typing as one change. */
const SETTLE_MS = 120;
/** How often the rows are drawn again while the index or a search grows. */
const GROWTH_INTERVAL_MS = 200;
/** Warnings and totals need a whole pass. After an edit of a larger file, that waits until she pauses. */
const SMALL_FILE_BYTES = 1 << 20;
const PAUSE_MS = 5000;

/** Drives the worker that holds the rows, and the scans that another runs beside it. */
export class GridFeed {
  readonly scan = signal<Scan>({ status: 'waiting' });
  readonly reports = signal<readonly Report[] | undefined>(undefined);
  readonly reportsAreCurrent = signal(true);
  readonly beyondJis = signal<readonly string[]>([]);
  /** Taken only once there are settings, when the one that told the encoding is free and has the code loaded. */
  private worker: OwnWorker<'grid'> | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private settings: GridSettings | undefined;
  private edits: readonly HandEdit[] = [];
  /** What the worker has been given, once it could open the file with it. */
  private opened: ConvertRequest | undefined;
  private loading = new AbortController();
  private reporting: AbortController | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private reportTimer: ReturnType<typeof setTimeout> | undefined;
  private waitingRefresh: Promise<void> | undefined;
  private working: Promise<void> | undefined;
  private shares = { index: 0, scan: 0 };

  constructor(
    private readonly file: File,
    private readonly client: WindowClient,
  ) {}

  /** Starts over with these settings. The rows that are shown stay until the new ones come. */
  load(settings = this.settings): void {
    this.stop();
    if (!(this.settings = settings)) return;
    const { signal } = (this.loading = new AbortController());
    this.shares = { index: 0, scan: 0 };
    this.scan.value = { status: 'running', progress: 0 };
    const run = (): void => void this.run(settings, signal);
    // A timer would put the first rows behind the drawing of the empty screen.
    if (this.opened) this.timer = setTimeout(run, SETTLE_MS);
    else run();
  }

  /** Until there are settings again. */
  pause(): void {
    this.stop();
    this.settings = undefined;
    this.scan.value = { status: 'waiting' };
  }

  setEdits(edits: readonly HandEdit[]): void {
    if (edits === this.edits) return;
    this.edits = edits;
    this.reporting?.abort();
    this.reporting = undefined;
    this.reportsAreCurrent.value = false;
    if (this.scan.peek().status === 'failed') return this.load();
    this.whenOpen((worker) => worker.run('setEdits', this.edits)).then(
      () => this.refreshReportsSoon(),
      // Only a scan can say all that is wrong.
      () => this.load(),
    );
    void this.refresh();
  }

  refreshReports(): void {
    const { opened, edits } = this;
    if (!opened || this.reporting || this.reportsAreCurrent.peek() || this.scan.peek().status !== 'done')
      return;
    const { signal } = (this.reporting = new AbortController());
    runInWorker('grid', 'scan', { ...opened, options: { ...opened.options, edits } }, { signal }).then(
      (scanned) => this.takeReports(scanned, edits),
      () => signal.aborted || this.load(),
    );
  }

  /** Asks for the window that the page wants by the time that the worker is free. */
  refresh(): Promise<void> {
    return (this.waitingRefresh ??= this.inTurn(async () => {
      this.waitingRefresh = undefined;
      if (!this.opened) return;
      const request = this.client.request();
      const window = await this.worker!.run('window', request);
      this.client.receive(window, request);
      // Until it is done, the scan speaks for any failure.
      if (!window.isComplete)
        afterFirstRows(this.file)
          .then(() => this.work())
          .catch((error) => this.scan.peek().status === 'done' && this.fail(error));
    }).catch(this.fail));
  }

  /** Undefined while no file is open, or if the worker failed, which `scan` then says. */
  ask<Answer>(question: (worker: OwnWorker<'grid'>) => Promise<Answer>): Promise<Answer | undefined> {
    return this.whenOpen(question).catch(this.fail);
  }

  /** With a new worker, in case the last one has crashed. */
  restart(): void {
    this.worker?.close();
    this.worker = this.opened = undefined;
    this.load();
  }

  dispose(): void {
    this.pause();
    this.worker?.close();
  }

  private stop(): void {
    clearTimeout(this.timer);
    this.loading.abort();
    this.reporting?.abort();
    this.reporting = undefined;
    this.reports.value = undefined;
  }

  private refreshReportsSoon(): void {
    clearTimeout(this.reportTimer);
    this.reportTimer = setTimeout(
      () => this.refreshReports(),
      this.file.size > SMALL_FILE_BYTES ? PAUSE_MS : 0,
    );
  }

  private inTurn<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(task);
    this.queue = result.catch(() => {});
    return result;
  }

  private whenOpen<Result>(
    task: (worker: OwnWorker<'grid'>) => Promise<Result>,
  ): Promise<Result | undefined> {
    return this.inTurn(async () => this.opened && task(this.worker!));
  }

  private readonly fail = (error: unknown): undefined => {
    const problem = toProblem(error);
    if (problem.code === 'cancelled') return;
    this.stop();
    this.scan.value = { status: 'failed', problem };
  };

  private async run(settings: GridSettings, signal: AbortSignal): Promise<void> {
    const { file } = this;
    let { edits } = this;
    try {
      const rules = await pack(await settings.rules());
      const request = await withPassword(file, () => this.open(settings.options, rules, signal));
      ({ edits } = request.options);
      noteFirstRows(file);
      await afterFirstRows(file);
      signal.throwIfAborted();
      const onProgress = (bytes: number): void => this.advance('scan', bytes / (file.size || 1));
      const scanning = runInWorker('grid', 'scan', request, { signal, onProgress });
      // The scan explains a failure best, since it is the conversion itself.
      const indexing = this.work();
      indexing.catch(() => {});
      const { scans, ...scanned } = await scanning;
      await indexing;
      await this.ask(async (worker) => signal.aborted || worker.run('takeScans', { scans, edits }));
      await this.refresh();
      if (signal.aborted) return;
      batch(() => {
        this.takeReports(scanned, edits);
        this.scan.value = { status: 'done' };
      });
      this.refreshReportsSoon();
    } catch (error) {
      if (signal.aborted) return;
      if (edits !== this.edits) return this.load();
      await this.ask((worker) => worker.run('takeScans', { scans: undefined, edits }).catch(() => {}));
      await this.refresh();
      if (!signal.aborted) this.fail(error);
    }
  }

  private open(
    given: ConvertOptions,
    rules: ConvertRequest['rules'],
    signal: AbortSignal,
  ): Promise<ConvertRequest> {
    return this.inTurn(async () => {
      signal.throwIfAborted();
      const worker = (this.worker ??= openWorker('grid'));
      const request = { file: this.file, options: { ...given, edits: this.edits }, rules };
      const wanted = this.client.request();
      try {
        this.client.receive(await worker.run('configure', { ...request, window: wanted }), wanted);
        return (this.opened = request);
      } catch (error) {
        this.client.receive((this.opened = undefined), wanted);
        throw error;
      }
    });
  }

  /** Has the worker index and search, a step at a time, so that a window never waits long. */
  private work(): Promise<void> {
    const steps = async (): Promise<void> => {
      for (let drawnAt = 0; ;) {
        const share = await this.whenOpen((worker) => worker.run('advance', undefined));
        if (share === undefined) return;
        if (performance.now() - drawnAt < GROWTH_INTERVAL_MS) continue;
        drawnAt = performance.now();
        this.advance('index', share);
        void this.refresh();
      }
    };
    return (this.working ??= steps()
      .finally(() => (this.working = undefined))
      .then(() => {
        this.advance('index', 1);
        void this.refresh();
      }));
  }

  private advance(part: 'index' | 'scan', share: number): void {
    const { shares } = this;
    shares[part] = Math.min(1, share);
    if (this.scan.peek().status === 'running')
      this.scan.value = { status: 'running', progress: (shares.index + shares.scan) / 2 };
  }

  private takeReports(
    { reports, beyondJis }: { reports: Report[]; beyondJis: string[] },
    edits: readonly HandEdit[],
  ): void {
    this.reporting = undefined;
    this.reports.value = reports;
    this.beyondJis.value = beyondJis;
    this.reportsAreCurrent.value = edits === this.edits;
  }
}
