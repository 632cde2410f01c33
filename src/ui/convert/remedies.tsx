import type { JSX } from 'preact';
import type { Problem } from '../../engine/problems/problem';
import { confirmEncoding, inputEncoding, inputFile } from '../detect/question';
import { encodingLabel, t } from '../state/language';
import { setOption } from '../state/settings';
import { openTool } from '../tools/handoff';

const MAX_OFFERED_ENCODINGS = 4;

function encodingsToOffer(problem: Problem): string[] {
  if (problem.code === 'invalid-bytes') return problem.fits;
  if (problem.code === 'looks-like-utf-8') return ['utf-8'];
  return problem.code === 'bom-mismatch' ? [problem.bom] : [];
}

/** Buttons that change a setting as the problem's message advises. */
export function remediesFor(problem: Problem): JSX.Element[] {
  const remedies = encodingsToOffer(problem)
    .slice(0, MAX_OFFERED_ENCODINGS)
    .map((name): [string, () => void] => [
      t('remedy.readAs', { encoding: encodingLabel(name) }),
      () => confirmEncoding(name),
    ]);
  const file = inputFile.value!;
  if (problem.code === 'invalid-bytes') {
    const { encoding, offset } = problem;
    remedies.push(
      [t('remedy.mark'), () => setOption('onInvalid', 'mark')],
      [t('remedy.showBytes'), () => openTool('inspect', { file, encoding, place: { offset } })],
    );
  }
  if (problem.code === 'looks-garbled')
    remedies.push([t('remedy.repair'), () => openTool('repair', { file, encoding: inputEncoding.value })]);
  if (problem.code === 'cp932-would-keep')
    remedies.push([t('remedy.cp932'), () => setOption('outputEncoding', 'cp932')]);
  return remedies.map(([label, apply]) => (
    <button key={label} type="button" class="small" onClick={apply}>
      {label}
    </button>
  ));
}
