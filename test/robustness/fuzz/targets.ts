import { DOCUMENTS } from './documents.js';
import { MAPPING_FILES } from './mappings.js';
import { SYNTAXES } from './syntaxes.js';

export const TARGETS = { ...SYNTAXES, ...MAPPING_FILES, ...DOCUMENTS };
