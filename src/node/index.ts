export { loadContext, type LoadContextOptions } from './load-context.js';
export { AnnoxFolderHelper } from './annox-folder-helper.js';
