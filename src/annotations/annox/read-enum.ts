import { unknownConstant, type EnumConstants } from '../java/enums.js';
import type { AnnoxElement } from './annox-element.js';
import { annotationsAmong } from './vocabulary.js';

export function isEnum(root: AnnoxElement): boolean {
  return root.children().some(({ name }) => name === 'XmlEnum');
}

/** The XML text of each constant that the `<class>` of an enum lists. */
export function readXmlTexts(root: AnnoxElement, constants: EnumConstants | undefined): Map<string, string> {
  const xmlTexts = new Map<string, string>();
  for (const element of annotationsAmong(root.children().filter((child) => !child.is('field')))) {
    // The base type of an enum and the name of its XML type change no document.
    const options = { XmlEnum: ['value'], XmlType: ['name', 'namespace'] }[element.name as 'XmlEnum'];
    if (!Array.isArray(options)) element.report(`${element.name} cannot stand on an enum`);
    else readTexts(element, options);
  }
  for (const field of root.children().filter((child) => child.is('field'))) {
    const name = field.attribute('name') ?? field.report('A <field> needs a name') ?? '';
    const fault = unknownConstant(name, constants);
    if (fault) field.report(fault);
    xmlTexts.set(name, xmlTextOf(field) ?? name);
  }
  root.attribute('name');
  root.reportUnread();
  return xmlTexts;
}

function xmlTextOf(field: AnnoxElement): string | undefined {
  const [text] = annotationsAmong(field.children()).map((element) =>
    element.name === 'XmlEnumValue'
      ? (readTexts(element, ['value'])[0] ?? element.report('XmlEnumValue needs a value'))
      : element.report(`${element.name} cannot stand on a constant`),
  );
  field.reportUnread();
  return text;
}

function readTexts(element: AnnoxElement, options: readonly string[]): (string | undefined)[] {
  const texts = options.map((option) => element.text(option));
  element.reportUnread();
  return texts;
}
