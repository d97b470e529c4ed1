import { quote } from '../../errors/wording.js';
import type { Annotation } from '../annotation.js';
import type { AnnoxElement } from './annox-element.js';
import { unwrap } from './read-annotation.js';
import { requireToken } from './read-options.js';

const PATH = /^(?:(.+)\/)?(?:([^/:@[\]()]+):)?([^/:@[\]()]+)$/;

/**
 * MOXy's XmlPaths gives each of XmlElements a path. Paths that differ only in their last name are one grouping
 * path around elements of those names.
 */
export function withPaths(
  annotations: readonly Annotation[],
  xmlPaths: AnnoxElement,
  xmlns: Readonly<Record<string, string>>,
): readonly Annotation[] {
  const paths = unwrap(xmlPaths, 'XmlPath').map((element) => {
    const path = requireToken(element, 'value') ?? '';
    element.reportUnread();
    return PATH.exec(path.replace(/\/text\(\)$/, '')) ?? [];
  });
  const elements = annotations.find((each) => each.kind === 'XmlElements');
  if (elements?.value?.length !== paths.length) {
    return (
      xmlPaths.report('XmlPaths needs XmlElements beside it, with one XmlElement for each XmlPath') ??
      annotations
    );
  }
  const parent = paths[0][1];
  if (paths.some(([, own, , name]) => own !== parent || name === undefined)) {
    return (
      xmlPaths.report('XmlPaths is supported only where the paths differ in nothing but their last name') ??
      annotations
    );
  }
  const value = paths.map(([, , prefix, name], index) => {
    if (prefix !== undefined && !Object.hasOwn(xmlns, prefix)) {
      xmlPaths.report(`XmlSchema declares no prefix ${quote(prefix)}`);
    }
    return { ...elements.value[index], name, ...(prefix && { namespace: xmlns[prefix] }) };
  });
  const around: Annotation[] = parent ? [{ kind: 'XmlPath', value: parent, origin: xmlPaths.origin }] : [];
  return [...annotations.map((each) => (each === elements ? { ...elements, value } : each)), ...around];
}
