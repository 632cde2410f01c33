import { batch, computed, effect, signal, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import { sniffBom } from '../../../engine/codecs/bom';
import { t } from '../../state/language';
import { OutputEncodingField, type ToolInput } from './file-input';

const PLAIN = 'utf-8';

/** A file that cannot be read gets its message from the job that reads it. */
async function encodingWithBomOf(file: File): Promise<string> {
  const head = await file
    .slice(0, 4)
    .arrayBuffer()
    .catch(() => new ArrayBuffer(0));
  return sniffBom(new Uint8Array(head))?.name ?? PLAIN;
}

/** The output encoding of a tool that keeps its input's BOM, without which Excel would garble the result. */
export class BomKeepingOutput {
  readonly encoding = signal(PLAIN);
  private readonly sniffed = signal<File | undefined>(undefined);
  /** What the last file made it. Anything else is the user's choice. */
  private automatic = PLAIN;
  /** False until the first bytes of the file have been read. */
  readonly isSettled = computed(() => this.sniffed.value === this.input.file.value);

  constructor(private readonly input: ToolInput) {
    effect(() => {
      const file = input.file.value;
      if (file) untracked(() => void this.follow(file));
    });
  }

  private async follow(file: File): Promise<void> {
    const name = await encodingWithBomOf(file);
    if (file !== this.input.file.value) return;
    batch(() => {
      // A choice stays for the next file, unless it would drop that file's BOM.
      if ([this.automatic, PLAIN].includes(this.encoding.value)) this.encoding.value = this.automatic = name;
      this.sniffed.value = file;
    });
  }
}

export function BomKeepingField({
  output,
  file,
}: {
  output: BomKeepingOutput;
  file: File | undefined;
}): JSX.Element {
  const misleadsExcel =
    output.encoding.value === PLAIN && output.isSettled.value && /\.csv$/i.test(file?.name ?? '');
  return (
    <div class="stack tight">
      <OutputEncodingField encoding={output.encoding} />
      {misleadsExcel && <p class="muted">{t('repair.bomForExcel')}</p>}
    </div>
  );
}
