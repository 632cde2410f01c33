import type { Plugin } from 'vite';

/** What the shell and the start of the Convert screen say. Any other message arrives with the screen that has it. */
const FIRST_SCREEN =
  /^(app|common|convert|destination|dialog|drop|input|purpose|screen|update)\.|^(shortcuts\.title|template\.open)$/;

/** A whole language would take a third of the script that the first screen may load. */
export const firstMessages: Plugin = {
  name: 'first-messages',
  enforce: 'pre',
  transform: {
    filter: { id: /\/src\/locales\/.*\.json\?first$/ },
    handler(json) {
      const kept = Object.entries(JSON.parse(json) as object).filter(([key]) => FIRST_SCREEN.test(key));
      return { code: JSON.stringify(Object.fromEntries(kept)), moduleType: 'json' };
    },
  },
};
