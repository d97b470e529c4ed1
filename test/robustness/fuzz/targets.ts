import { DOCUMENTS } from './documents.js';
import { EDITS } from './edits.js';
import { MAPPING_FILES } from './mappings.js';
import { INFERENCE } from './samples.js';
import { SOAP } from './soap.js';
import { SYNTAXES } from './syntaxes.js';

export const TARGETS = { ...SYNTAXES, ...MAPPING_FILES, ...DOCUMENTS, ...EDITS, ...INFERENCE, ...SOAP };
