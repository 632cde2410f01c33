import type { JSX } from 'preact';
import { chooseLanguage, language, LANGUAGES, t } from '../state/language';
import { chooseTheme, theme, THEMES } from '../state/theme';
import { type Screen, SCREENS } from './screens';

export function Header({ current }: { current: Screen }): JSX.Element {
  return (
    <header class="app-header">
      <div class="page-width">
        <a class="brand" href="#/">
          <img src="./icon.svg" alt="" width="30" height="30" />
          Mojimori <span lang="ja">文字守</span>
        </a>
        {SCREENS.length > 1 && (
          <nav aria-label={t('app.screens')}>
            {SCREENS.map((screen) => (
              <a
                key={screen.id}
                href={`#/${screen.id}`}
                aria-current={screen === current ? 'page' : undefined}
              >
                {t(screen.title)}
              </a>
            ))}
          </nav>
        )}
        <div class="app-switches">
          <select
            aria-label={t('app.language')}
            value={language()}
            onChange={(event) => void chooseLanguage(event.currentTarget.value)}
          >
            {Object.entries(LANGUAGES).map(([code, { name }]) => (
              <option key={code} value={code} lang={code}>
                {name}
              </option>
            ))}
          </select>
          <select
            aria-label={t('app.theme')}
            value={theme.value}
            onChange={(event) => chooseTheme(THEMES[event.currentTarget.selectedIndex])}
          >
            {THEMES.map((name) => (
              <option key={name} value={name}>
                {t(`app.theme.${name}`)}
              </option>
            ))}
          </select>
        </div>
      </div>
    </header>
  );
}
