import base from './ja.json';
import app from './parts/app.ja.json';

export default { ...base, ...app };
