/** The file being inspected and the jobs on it. They outlive the screen, so a visit elsewhere loses nothing. */
import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { Span } from '../../../engine/tools/inspect/cells';
import { HASH_NAMES } from '../../../engine/tools/inspect/hash-names';
import type { Inspection } from '../../../engine/tools/inspect/inspect';
import type { SearchKind } from '../../../engine/tools/inspect/query';
import type { Reading } from '../../../engine/tools/inspect/reading';
import { runInWorker } from '../../../workers/bridge';
import type { EncodedFile } from '../../../workers/features/inspect';
import { Job } from '../../state/job';
import type { Handoff } from '../handoff';
import { ToolInput } from '../shared/file-input';

export const input = new ToolInput();
export const view = signal<'summary' | 'bytes' | 'character'>('summary');
export const allHashes = signal(false);
export const allEncodings = signal(false);
/** The bytes that the hex view marks and keeps in sight. */
export const selection = signal<Span | undefined>(undefined);

export const readingJob = new Job<Reading>();
export const inspectJob = new Job<Inspection>();
/** Its value is undefined if nothing was found. */
export const searchJob = new Job<Span | undefined>();

/** What the hex view shows. A file that is not text is shown a byte to a character. */
export const hexInput = computed<EncodedFile | undefined>(() => {
  const [file, reading] = [input.file.value, readingJob.value];
  return file && reading && { file, encoding: reading.encodings[0] ?? 'iso-8859-1' };
});

export async function readFile(): Promise<void> {
  const [file, encoding] = [input.file.value, input.encoding.value];
  if (file)
    await readingJob.start((control) => runInWorker('inspect', 'reading', { file, encoding }, control));
}

effect(() => {
  void input.file.value;
  selection.value = undefined;
});

effect(() => {
  void [input.file.value, input.encoding.value];
  untracked(() => {
    searchJob.reset();
    void readFile();
  });
});

effect(() => {
  const reading = readingJob.value;
  const settings = {
    hashes: allHashes.value ? HASH_NAMES : HASH_NAMES.slice(0, 1),
    allEncodings: allEncodings.value,
  };
  untracked(() => {
    const file = input.file.value;
    if (!file || !reading) return inspectJob.reset();
    void inspectJob.start(
      (control) => runInWorker('inspect', 'inspectFile', { file, reading, ...settings }, control),
      { total: file.size },
    );
  });
});

async function select(file: File, find: Parameters<typeof searchJob.start>[0]): Promise<void> {
  const span = await searchJob.start(find, { total: file.size });
  if (span) selection.value = span;
}

/** Finds the next match after the selection. */
export function search(shown: EncodedFile, kind: SearchKind, query: string): Promise<void> {
  const from = selection.value ? selection.value.offset + selection.value.length : 0;
  return select(shown.file, (control) =>
    runInWorker('inspect', 'search', { ...shown, kind, query, from }, control),
  );
}

/** Opens the hex view at a place in the current file. */
export async function showPlace(place: NonNullable<Handoff['place']>): Promise<void> {
  view.value = 'bytes';
  const file = input.file.value!;
  if ('offset' in place) {
    searchJob.reset();
    selection.value = { offset: Math.max(0, Math.min(place.offset, file.size - 1)), length: 1 };
    return;
  }
  await select(file, async (control) => {
    const reading =
      readingJob.value ??
      (await runInWorker('inspect', 'reading', { file, encoding: input.encoding.value }, control));
    const [encoding] = reading.encodings;
    return encoding
      ? runInWorker('inspect', 'place', { file, encoding, line: place.line, column: place.column }, control)
      : undefined;
  });
}

export function receive({ file, encoding, place }: Handoff): void {
  batch(() => {
    input.file.value = file;
    input.encoding.value = encoding;
  });
  if (place) void showPlace(place);
}
