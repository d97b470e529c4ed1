export { parseLenient, type ParseLenientOptions } from './sax/parse-lenient.js';
export { fromSax } from './sax/from-sax.js';
