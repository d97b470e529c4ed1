// What `oxbind` is to a bundler that builds for the browser. `oxbind/full` is index.ts there too.
export * from './public.js';
export { marshal } from './context/browser-marshal.js';
