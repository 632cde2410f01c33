import type { ComponentType, JSX } from 'preact';
import { useEffect, useErrorBoundary, useState } from 'preact/hooks';
import { toProblem } from '../../engine/problems/problem';
import { ConfirmHost } from '../components/dialog';
import { DropOverlay } from '../components/file-drop';
import { Icon } from '../components/icon';
import { Notice, ProblemNotice } from '../components/notice';
import { t } from '../state/language';
import { Header } from './header';
import { route, type Screen, SCREENS } from './screens';
import { applyUpdate, isOfflineReady, updateState } from './updates';
import './shell.css';

function ScreenHost({ screen }: { screen: Screen }): JSX.Element | null {
  const [Content, setContent] = useState<ComponentType>();
  const [unavailable, setUnavailable] = useState(false);
  const [error] = useErrorBoundary() as [unknown, unknown];
  useEffect(() => {
    screen.load().then(
      (component) => setContent(() => component),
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
    <div class="update-prompt" role="status">
      <Notice tone={updateState.value === 'blocked' ? 'warning' : 'info'}>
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
  useEffect(() => {
    document.title = title;
  }, [title]);
  return (
    <>
      <Header current={screen} />
      <main class="page-width">
        <UpdatePrompt />
        <ScreenHost key={screen.id} screen={screen} />
        <DropOverlay />
        <ConfirmHost />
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
      </footer>
    </>
  );
}
