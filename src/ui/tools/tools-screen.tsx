import type { ComponentType, JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Notice } from '../components/notice';
import { route } from '../state/route';
import { t } from '../state/language';
import './tools.css';

/** In the order of the list. Each is at `#/tools/<id>`. */
const TOOLS = {
  inspect: async () => (await import('./inspect/inspect-tool')).InspectTool,
  compare: async () => (await import('./compare/compare-tool')).CompareTool,
  repair: async () => (await import('./repair/repair-tool')).RepairTool,
  restore: async () => (await import('./restore/restore-tool')).RestoreTool,
  split: async () => (await import('./split/split-tool')).SplitTool,
  join: async () => (await import('./split/join-tool')).JoinTool,
  escapes: async () => (await import('./escapes/escapes-tool')).EscapesTool,
} satisfies Record<string, () => Promise<ComponentType>>;

type ToolId = keyof typeof TOOLS;
const TOOL_IDS = Object.keys(TOOLS) as ToolId[];

function ToolHost({ id }: { id: ToolId }): JSX.Element {
  const [Tool, setTool] = useState<ComponentType>();
  const [unavailable, setUnavailable] = useState(false);
  useEffect(() => {
    TOOLS[id]().then(
      (component) => setTool(() => component),
      () => setUnavailable(true),
    );
  }, [id]);
  return (
    <section class="card stack" aria-labelledby="tool-title">
      <div>
        <h2 id="tool-title">{t(`tools.${id}`)}</h2>
        <p class="muted">{t(`tools.${id}.when`)}</p>
      </div>
      {unavailable && <Notice tone="error">{t('app.screenUnavailable')}</Notice>}
      {Tool && <Tool />}
    </section>
  );
}

export function ToolsScreen(): JSX.Element {
  const current = TOOL_IDS.find((id) => id === route.value[1]);
  return (
    <div class="stack tools">
      <h1>{t('screen.tools')}</h1>
      <nav aria-label={t('tools.list')} class={current ? 'tool-links' : 'tool-cards'}>
        {TOOL_IDS.map((id) => (
          <a key={id} href={`#/tools/${id}`} aria-current={id === current ? 'page' : undefined}>
            <strong>{t(`tools.${id}`)}</strong>
            {!current && <span class="muted">{t(`tools.${id}.when`)}</span>}
          </a>
        ))}
      </nav>
      {current && <ToolHost key={current} id={current} />}
    </div>
  );
}
