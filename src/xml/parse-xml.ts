import { resolveLimits, type Limits } from '../errors/limits.js';
import { withinStack } from '../errors/stack-guard.js';
import { checkOptions, OBJECT, STRING } from '../errors/option-rules.js';
import { START, TEXT, type XmlCursor } from './cursor.js';
import type { LineAndColumn } from './line-index.js';
import type { TextOrBytes } from './encoding.js';
import { XmlNode, type XmlNodeAttribute } from './node.js';
import { QName } from './qname.js';
import { XmlTokenizer } from './tokenizer.js';

/** Options of {@link parseXml}. */
export interface ParseXmlOptions {
  /** Changes to the bounds on what the document may demand. */
  readonly limits?: Partial<Limits>;
  /** The encoding of bytes, as HTTP names it. A byte order mark overrides it; it overrides the XML declaration. */
  readonly charset?: string;
}

const OPTION_RULES = { limits: OBJECT, charset: STRING };
const MOST_RECENT_NAMES = 2048;
const MOST_NAMESAKES = 4;
const LONGEST_RECENT_NAME = 256;

/** Names are immutable, so nodes can share them. By local name, which a few namespaces may have in common. */
const recentNames = /* @__PURE__ */ new Map<string, QName[]>();

/**
 * Reads a document into a tree, and gives its root element. It is strict to XML 1.0 and Namespaces in XML,
 * and never loads an external entity or DTD.
 *
 * @throws OxbindError with line, column and path if the document is not well-formed.
 */
export function parseXml(input: TextOrBytes, options: ParseXmlOptions = {}): XmlNode {
  checkOptions(options, OPTION_RULES);
  return readDocument(
    new XmlTokenizer(input, { limits: resolveLimits(options.limits), charset: options.charset }),
  );
}

/** As `parseXml`, but forgives the slips that `unmarshal` does: for mapping files, catalogs and samples. */
export function parseSavedXml(input: TextOrBytes, { limits, charset }: ParseXmlOptions = {}): XmlNode {
  return readDocument(new XmlTokenizer(input, { limits: resolveLimits(limits), charset, forgiving: true }));
}

function readDocument(tokenizer: XmlTokenizer): XmlNode {
  tokenizer.next();
  const root = withinStack(() => readNode(tokenizer, () => tokenizer.lineAndColumn(tokenizer.position())));
  tokenizer.next();
  return root;
}

/** On START: reads the element, through its END. `locate` tells where the cursor is, if nodes are to know. */
export function readNode(cursor: XmlCursor, locate?: () => LineAndColumn): XmlNode {
  const open = [startNode(cursor, locate?.())];
  // Children wait here until their parent ends, since an array that grows by itself takes far more room.
  const children: (XmlNode | string)[] = [];
  const firstChildren = [0];
  let count = 0;
  for (;;) {
    const token = cursor.next();
    if (token === TEXT) children[count++] = cursor.text();
    else if (token === START) {
      open.push(startNode(cursor, locate?.()));
      firstChildren.push(count);
    } else {
      const node = open.pop()!;
      const first = firstChildren.pop()!;
      if (count > first) node.children = children.slice(first, count);
      if (open.length === 0) return node;
      children[first] = node;
      count = first + 1;
    }
  }
}

/** On START: the element with its attributes, and no children yet. */
export function startNode(cursor: XmlCursor, start: LineAndColumn | undefined): XmlNode {
  const attributes = new Array<XmlNodeAttribute>(cursor.attributeCount);
  for (let i = 0; i < attributes.length; i++) {
    const name = sharedName(
      cursor.attributeNamespace(i),
      cursor.attributeLocalName(i),
      cursor.attributePrefix(i),
    );
    attributes[i] = { name, value: cursor.attributeValue(i) };
  }
  return new XmlNode(sharedName(cursor.namespace, cursor.localName, cursor.prefix), {
    attributes,
    namespaces: cursor.namespacesInScope(),
    line: start?.line,
    column: start?.column,
  });
}

function sharedName(namespace: string, localName: string, prefix: string): QName {
  const namesakes = recentNames.get(localName) ?? [];
  for (const recent of namesakes) {
    if (recent.namespace === namespace && recent.prefix === prefix) return recent;
  }
  const name = new QName(namespace, localName, prefix);
  if (recentNames.size >= MOST_RECENT_NAMES) recentNames.clear();
  if (namespace.length + localName.length + prefix.length <= LONGEST_RECENT_NAME) {
    recentNames.set(localName, [name, ...namesakes.slice(0, MOST_NAMESAKES - 1)]);
  }
  return name;
}
