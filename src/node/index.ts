export { loadContext, type LoadContextOptions } from './load-context.js';
export { AnnoxFolderHelper } from './annox-folder-helper.js';
export { generateFiles, type GenerateFilesOptions } from './generate-files.js';
