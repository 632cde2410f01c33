import type { Messages } from './translator';

// tools/first-messages.ts leaves only the first screen's messages in what is imported like this.
const areas = import.meta.glob<Messages>('./ja/*.json', { eager: true, import: 'default', query: '?first' });

export default Object.assign({}, ...Object.values(areas)) as Messages;
