import { parse } from 'txml';

/** It gives a bare tree: no namespaces, no types and few checks. */
export function prepare() {
  return { read: (bytes) => parse(bytes.toString(), { decodeEntities: true }), plain };
}

function plain(nodes) {
  return nodes.map((node) =>
    typeof node === 'string' ? node : { [node.tagName]: [node.attributes, plain(node.children)] },
  );
}
