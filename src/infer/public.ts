export { inferXsd, type InferOptions } from './infer-xsd.js';
