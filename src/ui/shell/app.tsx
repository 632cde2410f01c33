import type { ComponentType, JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { version } from '../../../package.json';
import { toProblem } from '../../engine/problems/problem';
import { ConfirmHost, sharedDialog } from '../components/dialog';
import { DropOverlay } from '../components/file-drop';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { onDemand } from '../components/on-demand';
import { loadAllMessages, t } from '../state/language';
import { Header } from './header';
import { failedLaunch } from './launch';
import { route } from '../state/route';
import { type Screen, SCREENS } from './screens';
import { applyUpdate, isOfflineReady, updateState } from './updates';
import './shell.css';

const ShortcutList = onDemand(async () => (await import('./shortcut-list')).ShortcutList);

function ScreenHost({ screen }: { screen: Screen }): JSX.Element | null {
  const [Content, setContent] = useState<ComponentType>();
  const [unavailable, setUnavailable] = useState(false);
  const [error] = useErrorBoundary() as [unknown, unknown];
  useEffect(() => {
    Promise.all([screen.load(), screen === SCREENS[0] || loadAllMessages()]).then(
      ([component]) => setContent(() => component),
      () => setUnavailable(true),
    );
  }, [screen]);
  if (error) return <ProblemNotice problem={toProblem(error)} />;
  if (unavailable) return <Notice tone="error">{t('app.screenUnavailable')}</Notice>;
  return Content ? <Content /> : null;
}

function UpdatePrompt(): JSX.Element | null {
  if (updateState.value === 'none') return null;
  return (
    <div class="shell-notice" role="status">
      <Notice tone={updateState.value === 'available' ? 'info' : 'warning'}>
        <div class="row spread">
          {t(`update.${updateState.value}`)}
          <button type="button" onClick={() => void applyUpdate()}>
            {t('update.apply')}
          </button>
        </div>
      </Notice>
    </div>
  );
}

export function App(): JSX.Element {
  const screen = SCREENS.find(({ id }) => id === route.value[0]) ?? SCREENS[0];
  const title = `${t(screen.title)} – Mojimori 文字守`;
  const [listsShortcuts, setListsShortcuts] = useState(false);
  useEffect(() => {
    document.title = title;
  }, [title]);
  // A change of the hash keeps the scroll position, which means nothing on another screen.
  useEffect(() => void scrollTo(0, 0), [screen]);
  return (
    <>
      <Header current={screen} />
      <main class="page-width">
        <UpdatePrompt />
        {failedLaunch.value && (
          <div class="shell-notice">
            <Notice tone="error">{t('app.launchFailed', { files: failedLaunch.value })}</Notice>
          </div>
        )}
        <ScreenHost key={screen.id} screen={screen} />
        <DropOverlay />
        <ConfirmHost />
        {sharedDialog.value}
        {listsShortcuts && <ShortcutList onClose={() => setListsShortcuts(false)} />}
      </main>
      <footer class="app-footer page-width row muted">
        <span>
          <Icon name="lock" /> {t('app.private')}
        </span>
        {isOfflineReady.value && (
          <span>
            <Icon name="success" /> {t('app.offlineReady')}
          </span>
        )}
        <span>{t('app.version', { version })}</span>
        <button type="button" class="small quiet" onClick={() => setListsShortcuts(true)}>
          {t('shortcuts.title')}
        </button>
      </footer>
    </>
  );
}
