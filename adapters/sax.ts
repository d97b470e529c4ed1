// The entry point `oxbind/sax`. XML that the package sax parses goes in, whether from the caller's own stream or as
// sloppy text to repair, and a tree of nodes comes out, which the unmarshaller binds.

export { parseLenient, type ParseLenientOptions } from './sax/parse-lenient.js';
export { fromSax } from './sax/from-sax.js';
