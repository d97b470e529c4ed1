export { loadContext, type LoadContextOptions } from './load-context.js';
export { loadWsdl, type LoadedWsdl, type LoadWsdlOptions } from './load-wsdl.js';
export { AnnoxFolderAnnotationHelper } from './annox-folder-helper.js';
export { generateFiles, type GenerateFilesOptions } from './generate-files.js';
export type { FileChanges } from './output-folder.js';
