import type { Messages } from './translator';

const areas = import.meta.glob<Messages>('./ja/*.json', { eager: true, import: 'default' });

export default Object.assign({}, ...Object.values(areas)) as Messages;
