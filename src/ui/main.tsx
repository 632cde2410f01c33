import { render } from 'preact';
import { sweepSpools } from '../storage/spool';
import './styles/tokens.css';
import './styles/base.css';
import './styles/controls.css';
import { App } from './shell/app';
import { watchKeyboard } from './state/keyboard';
import { receiveLaunches } from './shell/launch';
import { watchForUpdates } from './shell/updates';
import { loadInitialLanguage } from './state/language';

void loadInitialLanguage().then(() => {
  render(<App />, document.getElementById('app')!);
  watchKeyboard();
  receiveLaunches();
  void import('./settings/restore-settings').then(({ whenRestored }) => whenRestored());
  void import('./rules/active-dictionary').then(({ followActiveDictionary }) => followActiveDictionary());
  void sweepSpools();
  void watchForUpdates();
});
