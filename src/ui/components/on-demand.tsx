import { signal } from '@preact/signals';
import type { ComponentType, FunctionComponent, JSX } from 'preact';
import { loadAllMessages, t } from '../state/language';
import { Notice } from './notice';

/** A component whose code is fetched when it is first shown, to keep it out of the first screen's script. */
export function onDemand<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
): FunctionComponent<Props> & { preload(): void } {
  const loaded = signal<ComponentType<Props> | 'unavailable' | undefined>(undefined);
  let request: Promise<unknown> | undefined;
  function preload(): void {
    request ??= Promise.all([load(), loadAllMessages()]).then(
      ([component]) => (loaded.value = component),
      () => (loaded.value = 'unavailable'),
    );
  }
  function OnDemand(props: Props): JSX.Element | null {
    preload();
    const Content = loaded.value;
    if (Content === 'unavailable') return <Notice tone="error">{t('app.screenUnavailable')}</Notice>;
    return Content ? <Content {...props} /> : null;
  }
  return Object.assign(OnDemand, { preload });
}
