/** JAXB's default name for a class: `shop.Customer` gives `customer`, and `URLList` gives `urlList`. */
export function defaultXmlName(qualifiedName: string): string {
  const name = qualifiedName.replace(/.*[.$]/, '');
  const capitals = /^\p{Lu}*/u.exec(name)![0].length;
  const startsNextWord = capitals > 1 && /\p{Ll}/u.test(name.charAt(capitals));
  const end = startsNextWord ? capitals - 1 : capitals;
  return name.slice(0, end).toLowerCase() + name.slice(end);
}
