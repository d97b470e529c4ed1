// XML names to identifiers, by the rules of appendix D of the JAXB specification.

const WORD =
  /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\p{Nd}+|(?:(?![\p{Lu}\p{Ll}\p{Nd}_·\u0387])\p{ID_Continue})+/gu;
const ASCII_WORD = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const JAVA_KEYWORD =
  /^(abstract|assert|boolean|break|byte|case|catch|char|class|const|continue|default|do|double|else|enum|extends|false|final|finally|float|for|goto|if|implements|import|instanceof|int|interface|long|native|new|null|package|private|protected|public|return|short|static|strictfp|super|switch|synchronized|this|throw|throws|transient|true|try|void|volatile|while)$/;

/** `postal-address` gives `PostalAddress`. */
export function className(xmlName: string): string {
  if (/^[A-Z][A-Za-z]*$/.test(xmlName)) return xmlName;
  return asIdentifier(wordsOf(xmlName).map(capitalize).join(''));
}

/** `first-name` gives `firstName`, and `LAST_NAME` gives `lastname`: JAXB goes by way of the getter's name. */
export function propertyName(xmlName: string): string {
  const name = className(xmlName);
  const first = wordsOf(name)[0] ?? '';
  return name.replace(first, first.toLowerCase());
}

/** `http://www.example.org/staff-data` gives `org.example.staff_data`. */
export function packageName(namespace: string): string {
  const [, scheme = '', rest] = /^(?:(http|urn):)?(.*)$/is.exec(namespace) ?? [];
  const steps = rest.split(/[/: ]/).filter(Boolean);
  if (steps.length > 1) steps[steps.length - 1] = steps[steps.length - 1].replace(/(?<=.)\.[^.]*$/, '');
  const domain = (steps.shift() ?? '').split(scheme.toLowerCase() === 'urn' ? /[.-]/ : '.').filter(Boolean);
  if (domain[0]?.toLowerCase() === 'www') domain.shift();
  return [...domain.reverse(), ...steps].map(packageStep).join('.') || 'generated';
}

export function capitalize(name: string): string {
  return name.replace(/^./u, (first) => first.toUpperCase());
}

export function isIdentifier(name: string): boolean {
  return /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u.test(name);
}

/** Hands out names, none of them twice. */
export class NameSpace {
  readonly #taken: Set<string>;
  readonly #lastNumber = new Map<string, number>();

  constructor(taken: Iterable<string> = []) {
    this.#taken = new Set(taken);
  }

  /** `wanted` if it is free; else with `suffix`; else with a number too. */
  claim(wanted: string, suffix = ''): string {
    const stem = this.#taken.has(wanted) ? wanted + suffix : wanted;
    let name = stem;
    while (this.#taken.has(name)) {
      const number = (this.#lastNumber.get(stem) ?? 1) + 1;
      this.#lastNumber.set(stem, number);
      name = `${stem}${/\d$/.test(stem) ? '_' : ''}${number}`;
    }
    this.#taken.add(name);
    return name;
  }

  /**
   * Names all the items. Each preferred name that is free is given out first, so a name that is made up for a clash
   * takes none of them.
   */
  claimAll<Item>(
    items: readonly Item[],
    wish: (item: Item) => readonly [wanted: string, suffix?: string],
  ): string[] {
    const wishes = items.map(wish);
    const unopposed = wishes.map((each) => (this.#taken.has(each[0]) ? undefined : this.claim(each[0])));
    return unopposed.map((name, index) => name ?? this.claim(...wishes[index]));
  }
}

function wordsOf(name: string): string[] {
  return name.match(/^[ -~]*$/.test(name) ? ASCII_WORD : WORD) ?? [];
}

function asIdentifier(name: string): string {
  return /^[A-Za-z]/.test(name) || isIdentifier(name) ? name : `_${name}`;
}

function packageStep(text: string): string {
  const step = asIdentifier(text.toLowerCase().replace(/\P{ID_Continue}/gu, '_'));
  return JAVA_KEYWORD.test(step) ? `_${step}` : step;
}
