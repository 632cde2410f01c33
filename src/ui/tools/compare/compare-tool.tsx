import { effect, untracked } from '@preact/signals';
import type { JSX } from 'preact';
import type { Comparison } from '../../../engine/tools/compare/compare';
import type { Stretch } from '../../../engine/tools/compare/differences';
import { runInWorker } from '../../../workers/bridge';
import { useFileDrop } from '../../components/file-drop';
import { NothingChip, VisibleText } from '../../components/glyph';
import { JobStatus } from '../../components/job-status';
import { Notice } from '../../components/notice';
import { Job } from '../../state/job';
import { encodingLabel, t } from '../../state/language';
import { FileInput, ToolInput } from '../shared/file-input';
import { Warnings } from '../shared/warnings';
import './compare.css';

const SIDES = ['A', 'B'];
const inputs = [new ToolInput(), new ToolInput()];
const job = new Job<Comparison>();

function start(): void {
  const [a, b] = inputs.map(
    ({ file, encoding }) => file.value && { file: file.value, encoding: encoding.value },
  );
  if (!a || !b) return;
  untracked(
    () =>
      void job.start((control) => runInWorker('compare', 'compareFiles', { a, b }, control), {
        total: a.file.size,
      }),
  );
}

effect(start);

/** Two files fill both sides. One fills the first empty side, or replaces B. */
function takeDrop(files: File[]): void {
  const first = files.length > 1 || !inputs[0].file.value ? 0 : 1;
  inputs.slice(first, first + files.length).forEach(({ file }, index) => (file.value = files[index]));
}

function Side({ side, stretch }: { side: string; stretch: Stretch | null }): JSX.Element {
  if (!stretch) return <p class="muted">{t('compare.noLine', { side })}</p>;
  const { line, column, text, codes, shortened, before, after } = stretch;
  return (
    <div>
      <p class="muted">
        {side}: {t('place', { line, column })}
      </p>
      <p class="compared-text">
        <VisibleText text={before} />
        <mark>{text ? <VisibleText text={text} spaces /> : <NothingChip />}</mark>
        {shortened ? '…' : <VisibleText text={after} />}
      </p>
      <code class="muted">{codes}</code>
    </div>
  );
}

function Verdict({ comparison }: { comparison: Comparison }): JSX.Element {
  const { result, offset, texts, differingLines: count } = comparison;
  const isBinary = result === 'different' && !texts;
  return (
    <Notice
      tone={result === 'different' ? 'warning' : 'success'}
      title={t(isBinary ? 'compare.binary' : `compare.${result}`, { count, offset })}
    >
      {texts?.map(({ encoding, bom, newlines }, index) => (
        <p key={index}>
          {SIDES[index]}:{' '}
          {[
            encodingLabel(encoding),
            t(bom ? 'reading.bom' : 'result.noBom'),
            t('inspect.newlines', { ...newlines }),
          ].join(' · ')}
        </p>
      ))}
    </Notice>
  );
}

export function CompareTool(): JSX.Element {
  useFileDrop(takeDrop);
  const comparison = job.value;
  const unlisted = comparison ? comparison.differingLines - comparison.differences.length : 0;
  return (
    <>
      {SIDES.map((side, index) => (
        <FileInput
          key={side}
          input={inputs[index]}
          label={t('compare.file', { side })}
          choose={t('compare.choose', { side })}
          encodingLabel={t('compare.encoding', { side })}
        />
      ))}
      <JobStatus job={job} label={t('compare.working')} />
      {job.state.value.status === 'cancelled' && (
        <button type="button" class="tool-run" onClick={start}>
          {t('inspect.again')}
        </button>
      )}
      <div role="status">{comparison && <Verdict comparison={comparison} />}</div>
      {comparison && <Warnings problems={comparison.warnings} />}
      {comparison && comparison.differences.length > 0 && (
        <ol class="differences" aria-label={t('compare.differences')}>
          {comparison.differences.map(({ a, b }, index) => (
            <li key={index}>
              <Side side="A" stretch={a} />
              <Side side="B" stretch={b} />
            </li>
          ))}
        </ol>
      )}
      {unlisted > 0 && <p class="muted">{t('inspect.more', { count: unlisted })}</p>}
    </>
  );
}
