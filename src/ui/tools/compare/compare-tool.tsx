import { effect, untracked } from '@preact/signals';
import { Fragment, type JSX } from 'preact';
import type { Comparison } from '../../../engine/tools/compare/compare';
import type { Stretch } from '../../../engine/tools/compare/differences';
import { byLine } from '../../../engine/tools/compare/lines';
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

/** What stands between two marks: all of it if their surroundings meet, else its two ends. */
function textBetween({ column, text, shortened, after }: Stretch, next: Stretch | undefined): string {
  if (shortened) return `…${next?.before ?? ''}`;
  if (!next) return after;
  const length = next.column - column - [...text].length;
  const [head, tail] = [[...after].slice(0, length), [...next.before]];
  const rest = length - head.length;
  return [...head, ...(rest > tail.length ? ['…', ...tail] : tail.slice(tail.length - rest))].join('');
}

function Side({ side, stretches }: { side: string; stretches: Stretch[] }): JSX.Element {
  if (stretches.length === 0) return <p class="muted">{t('compare.noLine', { side })}</p>;
  const [{ line, column, before }] = stretches;
  return (
    <div>
      <p class="muted">
        {side}: {t('place', { line, column })}
      </p>
      <p class="compared-text">
        <VisibleText text={before} />
        {stretches.map((stretch, index) => (
          <Fragment key={index}>
            <mark>{stretch.text ? <VisibleText text={stretch.text} spaces /> : <NothingChip />}</mark>
            <VisibleText text={textBetween(stretch, stretches.at(index + 1))} />
          </Fragment>
        ))}
      </p>
      <code class="muted">{stretches.map(({ codes }) => codes || '—').join(' / ')}</code>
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
  const lines = byLine(comparison?.differences ?? []);
  const unlisted = (comparison?.differingLines ?? 0) - lines.length;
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
      {lines.length > 0 && (
        <ol class="differences" aria-label={t('compare.differences')}>
          {lines.map(({ a, b }, index) => (
            <li key={index}>
              <Side side="A" stretches={a} />
              <Side side="B" stretches={b} />
            </li>
          ))}
        </ol>
      )}
      {unlisted > 0 && <p class="muted">{t('inspect.more', { count: unlisted })}</p>}
    </>
  );
}
