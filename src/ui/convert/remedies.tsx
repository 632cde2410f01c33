import type { JSX } from 'preact';
import type { Problem } from '../../engine/problems/problem';
import { setFileOption } from '../detect/open-file';
import { confirmEncoding, inputEncoding } from '../detect/question';
import { showsGaijiList } from '../state/gaiji';
import { encodingLabel, t } from '../state/language';
import { options, setOption } from '../state/settings';
import { openTool } from '../tools/handoff';
import { askForPassword, needsPassword } from '../workbook/opening';
import { editedColumn } from './columns/edited-column';
import type { Session } from './session';

type Remedy = [label: string, apply: () => unknown];

const MAX_OFFERED_ENCODINGS = 4;

function readAs(names: readonly string[]): Remedy[] {
  return names
    .slice(0, MAX_OFFERED_ENCODINGS)
    .map((name) => [t('remedy.readAs', { encoding: encodingLabel(name) }), () => confirmEncoding(name)]);
}

function remediesOf(problem: Problem, { file, grid }: Session): Remedy[] {
  const skipHidden: Remedy = [t('remedy.skipHidden'), () => setFileOption('skipHidden', true)];
  if (needsPassword(problem))
    return [[t('password.enter'), async () => (await askForPassword(file)) && grid.restart()]];
  switch (problem.code) {
    case 'invalid-bytes': {
      const { encoding, offset, fits } = problem;
      return [
        ...readAs(fits),
        [t('remedy.mark'), () => setOption('onInvalid', 'mark')],
        [t('remedy.showBytes'), () => openTool('inspect', { file, encoding, place: { offset } })],
      ];
    }
    case 'worker-crashed':
      return [[t('remedy.retry'), () => grid.restart()]];
    case 'looks-like-utf-8':
      return readAs(['utf-8']);
    case 'bom-mismatch':
      return readAs([problem.bom]);
    case 'looks-garbled':
      return [[t('remedy.repair'), () => openTool('repair', { file, encoding: inputEncoding.value })]];
    case 'zengin-encoding':
    case 'cp932-would-keep':
      return [[t('remedy.cp932'), () => setOption('outputEncoding', 'cp932')]];
    case 'gaiji':
      return [[t('gaiji.open'), () => (showsGaijiList.value = true)]];
    case 'gaiji-not-in-encoding':
      return [[t('gaiji.remedy.none'), () => setOption('outputGaiji', '')]];
    case 'gaiji-table-not-found':
      return [
        [
          t('gaiji.remedy.none'),
          () => setOption(options.peek().gaiji === problem.name ? 'gaiji' : 'outputGaiji', ''),
        ],
      ];
    case 'hidden-rows':
      return [skipHidden, [t('remedy.keepHidden'), () => setFileOption('keepHidden', true)]];
    case 'hidden-cells-written':
      return [skipHidden];
    case 'cells-rounded':
    case 'cells-without-minus':
      return [[t('remedy.storedValues'), () => setOption('cells', 'raw')]];
    case 'unknown-sheet':
      return [[t('remedy.firstSheet'), () => setFileOption('sheet', '')]];
    case 'totals-row':
      return [[t('grid.leaveOut', { line: problem.line }), () => grid.setLeftOut(problem.line, true)]];
    case 'header-tie':
      return [[t('remedy.header', { line: problem.other }), () => grid.setHeaderRow(String(problem.other))]];
    case 'alias-passed-over':
    case 'address-part-dropped': {
      const columns = grid.layout.value?.columns ?? [];
      const index = columns.findIndex(({ name, sources }) =>
        [name, ...sources.map((source) => source.name)].includes(problem.name),
      );
      if (index < 0) return [];
      return [[t('remedy.column', { name: columns[index].name }), () => (editedColumn.value = index)]];
    }
    case 'edit-stale':
    case 'edit-unplaced':
    case 'edit-repeated':
    case 'edits-with-several':
      return [[t('remedy.dropEdits'), () => grid.setHandEdits([])]];
    default:
      return [];
  }
}

/** Buttons that change a setting as the problem's message advises. */
export function remediesFor(problem: Problem, session: Session): JSX.Element[] {
  return remediesOf(problem, session).map(([label, apply]) => (
    <button key={label} type="button" class="small" onClick={() => void apply()}>
      {label}
    </button>
  ));
}
