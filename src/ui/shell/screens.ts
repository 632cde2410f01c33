import type { ComponentType } from 'preact';
import type { MessageKey } from '../../locales/translator';
import { ConvertScreen } from '../convert/convert-screen';

export interface Screen {
  /** The screen is at `#/<id>`, and at anything below that. */
  id: string;
  title: MessageKey;
  load(): Promise<ComponentType>;
}

/** In the order of the navigation. The first is the start screen, and comes with the shell. */
export const SCREENS: readonly Screen[] = [
  {
    id: 'convert',
    title: 'screen.convert',
    load: () => Promise.resolve(ConvertScreen),
  },
  {
    id: 'batch',
    title: 'screen.batch',
    load: async () => (await import('../batch/batch-screen')).BatchScreen,
  },
  {
    id: 'rules',
    title: 'screen.rules',
    load: async () => (await import('../rules/rules-screen')).RulesScreen,
  },
  {
    id: 'tools',
    title: 'screen.tools',
    load: async () => (await import('../tools/tools-screen')).ToolsScreen,
  },
  {
    id: 'settings',
    title: 'screen.settings',
    load: async () => (await import('../settings/settings-screen')).SettingsScreen,
  },
  {
    id: 'guide',
    title: 'screen.guide',
    load: async () => (await import('../guide/guide-screen')).GuideScreen,
  },
];
