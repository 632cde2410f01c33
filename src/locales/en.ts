import base from './en.json';
import app from './parts/app.en.json';

export default { ...base, ...app };
