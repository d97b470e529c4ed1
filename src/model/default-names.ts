import { TRANSFORMER_METHODS, type NameKind, type NamingStrategy } from '../annotations/naming-strategy.js';

/** JAXB's default name for a class: `shop.Customer` gives `customer`, and `URLList` gives `urlList`. */
export function defaultXmlName(qualifiedName: string): string {
  const name = withoutPackage(qualifiedName);
  const capitals = /^\p{Lu}*/u.exec(name)![0].length;
  const startsNextWord = capitals > 1 && /\p{Ll}/u.test(name.charAt(capitals));
  const end = startsNextWord ? capitals - 1 : capitals;
  return name.slice(0, end).toLowerCase() + name.slice(end);
}

/** The XML name of a property, or for a root or a type of a class, where the mapping states none. */
export function nameByStrategy(strategy: NamingStrategy, kind: NameKind, name: string): string {
  const isOfClass = kind === 'root' || kind === 'type';
  const simpleName = isOfClass ? withoutPackage(name) : name;
  const usual = isOfClass ? defaultXmlName(name) : name;
  if (typeof strategy === 'object') return strategy[TRANSFORMER_METHODS[kind]]?.(name) ?? usual;
  if (typeof strategy === 'function') return strategy(simpleName, kind) ?? usual;
  if (strategy === 'default') return usual;
  const words = wordsOf(simpleName);
  if (strategy === 'PascalCase') return words.map((word) => word[0].toUpperCase() + word.slice(1)).join('');
  return words.join(strategy === 'kebab-case' ? '-' : '_').toLowerCase();
}

function withoutPackage(className: string): string {
  return className.replace(/.*[.$]/, '');
}

/** `line2URLText` has the words `line2`, `URL` and `Text`. */
function wordsOf(name: string): string[] {
  const spaced = name.replace(/([\p{Ll}\d])(?=\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll})/gu, '$1$2 ');
  return spaced.split(/[ _-]+/).filter(Boolean);
}
