import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { SelectField } from '../components/field';
import { t } from '../state/language';
import { screenOptions, type Session } from './session';

/** Empty unless all sheets are written. */
export function shownSheet({ grid }: Session): string {
  return screenOptions.value.allSheets ? (grid.layout.value?.sheet ?? '') : '';
}

/** Sheets have columns of their own, so a list is of one. It starts at a sheet that has something to list. */
export function ChangedSheetField({ session }: { session: Session }): JSX.Element | null {
  const { summary, view } = session.grid;
  const sheets = summary.value?.sheets ?? [];
  const names = sheets.map(({ name }) => name);
  useEffect(() => {
    const changed = [...sheets.keys()].filter((index) => sheets[index].replaced + sheets[index].toCheck > 0);
    if (changed.length > 0 && !changed.includes(view.sheet.peek())) view.showSheet(changed[0]);
  }, []);
  if (sheets.length < 2) return null;
  return (
    <div class="row">
      <SelectField
        label={t('option.sheet')}
        value={shownSheet(session)}
        values={names}
        labelOf={(name) => name}
        onChange={(name) => view.showSheet(names.indexOf(name))}
      />
    </div>
  );
}
