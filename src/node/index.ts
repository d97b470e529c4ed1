// The entry point `oxbind/node`. Paths go in, and contexts, WSDL bindings or written files come out. The rest of the
// library takes only text and bytes, so that it runs in a browser; this folder does its reading and writing of files.

export { loadContext, type LoadContextOptions } from './load-context.js';
export { loadWsdl, type LoadedWsdl, type LoadWsdlOptions } from './load-wsdl.js';
export { AnnoxFolderAnnotationHelper } from './annox-folder-helper.js';
export { generateFiles, type GenerateFilesOptions } from './generate-files.js';
export type { FileChanges } from './output-folder.js';
