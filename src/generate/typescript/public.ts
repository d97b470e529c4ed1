export type { GeneratorConfig, GeneratorFeature } from './config.js';
export { generateTypeScript, type GenerateTypeScriptOptions } from './generate-typescript.js';
export type { GeneratedFile } from './print/files.js';
