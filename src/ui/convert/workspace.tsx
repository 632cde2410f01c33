import type { JSX } from 'preact';
import { useEffect } from 'preact/hooks';
import { OptionStore } from '../components/options-form';
import { EncodingQuestion } from '../detect/encoding-question';
import { isFileOption, setFileOption } from '../detect/open-file';
import { showsQuestion } from '../detect/question';
import { Grid } from '../grid/grid';
import { PurposeButtons } from '../purposes/purpose-picker';
import { purposeId } from '../purposes/purposes';
import { setOption } from '../state/settings';
import { ColumnButton } from './columns/column-button';
import { Notices } from './notices';
import { Result } from './result';
import { screenOptions, session } from './session';
import { SidePanel } from './side-panel';
import { TopBar } from './top-bar';
import { VerdictBar } from './verdict-bar';
import './workspace.css';

/** The open file's options stay with it, and the others go to the shared settings. */
const OPTIONS = {
  read: () => {
    const { headerRow = screenOptions.value.headerRow } = session.value?.grid.options.value ?? {};
    return { ...screenOptions.value, headerRow };
  },
  set: ((key, value) => {
    if (key === 'headerRow') session.peek()!.grid.setHeaderRow(value as string);
    else if (isFileOption(key)) setFileOption(key, value as never);
    else setOption(key, value);
  }) satisfies typeof setOption,
};

/** The screen once a file is open. */
export function Workspace(): JSX.Element | null {
  const current = session.value;
  // The button that opened the file, or chose the first purpose, has gone, and the focus must not go with it.
  useEffect(() => {
    if (document.activeElement === document.body)
      document.getElementById('main-button')?.focus({ preventScroll: true });
  }, [current, purposeId.value]);
  useEffect(() => void scrollTo(0, 0), [current]);
  if (!current) return null;
  const { grid } = current;
  return (
    <OptionStore.Provider value={OPTIONS}>
      {/* Nothing that a component remembers reaches the next file. */}
      <div key={current} class="workspace">
        <div class="top-bar">
          <TopBar session={current} />
          <VerdictBar session={current} />
        </div>
        {purposeId.value === '' && <PurposeButtons compact />}
        <Result session={current} />
        <Notices session={current} />
        {showsQuestion.value ? (
          <div class="card">
            <EncodingQuestion />
          </div>
        ) : (
          <div class="work-area">
            <div class="grid-place">
              <Grid
                model={grid}
                columnMenu={(column, index) => (
                  <ColumnButton session={current} column={column} index={index} />
                )}
              />
            </div>
            <SidePanel session={current} />
          </div>
        )}
      </div>
    </OptionStore.Provider>
  );
}
