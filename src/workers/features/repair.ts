import { DEFAULT_OPTIONS } from '../../engine/options';
import type { Progress } from '../../engine/io';
import {
  type Repair,
  repair as repairFile,
  type RepairJob,
  type RepairReport,
} from '../../engine/tools/repair/repair';
import { fileSource } from '../../storage/file-source';
import { withSpoolWriters } from '../../storage/spool-writer';

export interface RepairRequest {
  file: File;
  inputEncoding: string;
  outputEncoding: string;
}

export interface RepairPreview {
  report: RepairReport;
  /** The first of all repairs, and the first of those with losses. The log is always whole. */
  repairs: Repair[];
  partial: Repair[];
}

const MAX_SHOWN_REPAIRS = 5000;
const MAX_SHOWN_UNITS = 400;

function jobOf({ file, inputEncoding, outputEncoding }: RepairRequest): RepairJob {
  return { source: fileSource(file), options: { ...DEFAULT_OPTIONS, inputEncoding, outputEncoding } };
}

function shortened(text: string): string {
  return text.length > MAX_SHOWN_UNITS ? `${[...text].slice(0, MAX_SHOWN_UNITS / 2).join('')}…` : text;
}

export async function previewRepair(request: RepairRequest, progress: Progress): Promise<RepairPreview> {
  const repairs: Repair[] = [];
  const partial: Repair[] = [];
  const onRepair = (found: Repair): void => {
    for (const list of found.losses > 0 ? [repairs, partial] : [repairs]) {
      if (list.length < MAX_SHOWN_REPAIRS)
        list.push({ ...found, before: shortened(found.before), after: shortened(found.after) });
    }
  };
  return { report: await repairFile({ ...jobOf(request), ...progress, onRepair }), repairs, partial };
}

export async function repair(
  request: RepairRequest & { spoolId: string },
  progress: Progress,
): Promise<{ report: RepairReport; output: Blob; log: Blob }> {
  const { result, blobs } = await withSpoolWriters(request.spoolId, ['output', 'log'], (sinks) =>
    repairFile({ ...jobOf(request), ...progress, ...sinks }),
  );
  return { report: result, ...blobs };
}
