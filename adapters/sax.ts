export { parseLenient, type LenientOptions } from './sax/parse-lenient.js';
export { fromSax, type SaxStream } from './sax/from-sax.js';
