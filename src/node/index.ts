export { loadContext, type LoadContextOptions } from './load-context.js';
