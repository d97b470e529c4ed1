import { XmlNode } from '../xml/node.js';
import { parseSavedXml } from '../xml/parse-xml.js';
import type { WsdlDocuments } from './description.js';
import { isWsdl, requestOf, type DocumentStore, type LoadedDocument } from './load-documents.js';
import { referencesIn, setLocation } from './references.js';

/** The WSDL and all that it imports, as a service gives them out: each refers to the others by a query alone. */
export function publishDocuments(first: LoadedDocument, store: DocumentStore): WsdlDocuments {
  const texts: Record<string, string> = {};
  // The map grows as it is walked.
  const queries = new Map([[first, 'wsdl']]);
  for (const [{ content, location }, query] of queries) {
    // The tree that was read has lost its documentation and its indentation.
    const root = parseSavedXml(content instanceof XmlNode ? content.toString() : content);
    for (const reference of referencesIn(root)) {
      const target = store.known(requestOf(reference, location));
      if (!target) continue;
      if (!queries.has(target)) queries.set(target, `${isWsdl(target.xml) ? 'wsdl' : 'xsd'}=${queries.size}`);
      setLocation(reference, `?${queries.get(target)}`);
    }
    texts[query] = root.toString();
  }
  return texts;
}
