import type { Compilers } from '../session.js';
import { CompiledPlainWriter } from './compile-plain.js';
import { CompiledJsonWriter } from './compiled-json-writer.js';
import { CompiledXmlWriter } from './compiled-xml-writer.js';

export const COMPILERS: Compilers = {
  xml: (general) => CompiledXmlWriter.beside(general),
  json: (general) => CompiledJsonWriter.beside(general),
  plain: (general) => CompiledPlainWriter.beside(general),
};
