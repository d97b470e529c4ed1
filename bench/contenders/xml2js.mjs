import xml2js from 'xml2js';

export function prepare() {
  const builder = new xml2js.Builder({ renderOpts: { pretty: false } });
  return { read, write: (tree) => Buffer.from(builder.buildObject(tree)), plain: (tree) => tree };
}

function read(bytes) {
  let result;
  // The callback is called before parseString returns.
  xml2js.parseString(bytes.toString(), (error, tree) => {
    if (error) throw error;
    result = tree;
  });
  return result;
}
