// MOXy's shape gathers the elements of one name in one array. This file walks objects as the JSON writer does, and
// finds the first place where a reader of that JSON could not put the elements back as they were.
import { advised } from '../errors/advice.js';
import type { Problem } from '../errors/oxbind-error.js';
import { listOf, quote } from '../errors/wording.js';
import type { Particle } from '../model/content/particle.js';
import { getOrAdd } from '../get-or-add.js';
import { NamedValue } from '../model/instances/hidden-state.js';
import type { MoxyShape } from '../model/json/moxy-shape.js';
import type { Slot } from '../model/layout.js';
import { valuesOf, withSubtypes, type ElementsProperty, type TypeModel } from '../model/types.js';
import type { Settings } from '../settings/settings.js';
import { arrange } from '../validate/content/arrangement.js';
import { isBlank } from '../xml/chars.js';
import { XmlNode } from '../xml/node.js';
import type { QName } from '../xml/qname.js';
import { elementsOf, type OutputElement } from './elements.js';
import { objectTypeOf } from './presence.js';
import { listIn, rootOf, type Root } from './roots.js';
import { WriteSession } from './session.js';

type Named = { readonly name: QName };

/** Searches the documents or records that are written with some settings. */
export class LostOrderFinder {
  readonly #session: WriteSession;
  readonly #mayLoseByType = new Map<TypeModel, boolean>();

  constructor(private readonly settings: Settings) {
    this.#session = WriteSession.silent(settings);
  }

  /** The first loss of order in writing a value, as a problem whose path is that of the XML. */
  find(value: unknown): Problem | undefined {
    const { settings } = this;
    if (settings.shape?.kind !== 'moxy') return undefined;
    for (const item of listIn(this.#session, value)?.items ?? [value]) {
      // A streamed record may be a simple value.
      const isElement = item instanceof XmlNode || item instanceof NamedValue;
      if (!isElement && !settings.model.typeOf(Object(item) as object)) continue;
      const found = this.#inElement(rootOf(this.#session, settings, item), settings.shape, '');
      if (found) return found;
    }
    return undefined;
  }

  #inElement(element: Root, shape: MoxyShape, parentPath: string): Problem | undefined {
    const session = this.#session;
    const { name, value, selection } = element;
    if (typeof value !== 'object' || value === null) return undefined;
    const path = name ? `${parentPath}/${name.localName}` : parentPath;
    if (value instanceof XmlNode) return lossInNode(value, path);
    const type = objectTypeOf(session, element);
    if (!type || !this.#mayLose(type)) return undefined;
    const visit = session.enter(type, value, selection);
    let found: Problem | undefined;
    for (const slot of type.slots.filter(holdsElements)) {
      const children = elementsOf(session, visit, slot).filter((child) => typeof child !== 'string');
      if (!slot.property.mixed && !comesBackInOrder(children, shape.layoutOf(type).orders.get(slot.index))) {
        found ??= lossAmong(children, path);
      }
      for (const child of children) found ??= this.#inElement(child, shape, path);
    }
    session.leave();
    return found;
  }

  /** Whether a type leads to any property that takes several names. Most records do not, and need no walk. */
  #mayLose(start: TypeModel): boolean {
    return getOrAdd(this.#mayLoseByType, start, () => {
      const reached = new Set([start]);
      for (const { slots } of reached) {
        for (const { property } of slots.filter(holdsElements)) {
          if (property.terms.length > 1 || property.terms.some(({ kind }) => kind !== 'element')) return true;
          const values = valuesOf(property);
          if (values.length > 1 || values.some(({ kind }) => kind === 'any')) return true;
          for (const value of values) {
            if (value.kind === 'object') for (const type of withSubtypes(value.type)) reached.add(type);
          }
        }
      }
      return false;
    });
  }
}

function holdsElements(slot: Slot): slot is Slot<ElementsProperty> {
  return slot.property.kind === 'elements';
}

/** `particle` is the content model by which a reader arranges the list, if it does. */
function comesBackInOrder(elements: readonly OutputElement[], particle: Particle | undefined): boolean {
  if (elements.length < 2) return true;
  const grouped = groupedByName(elements);
  if (!particle) return grouped.every((element, index) => element === elements[index]);
  const { items, ambiguous } = arrange(
    particle,
    grouped.flatMap((element) =>
      element.term ? { element, term: element.term, key: String(element.name) } : [],
    ),
  );
  return !ambiguous && items.every(({ element }, index) => element === elements[index]);
}

function lossInNode(node: XmlNode, path: string): Problem | undefined {
  const elements = node.elements();
  // Elements with text among them are written as one array, in order.
  const isMixed = node.children.some((child) => typeof child === 'string' && !isBlank(child));
  if (!isMixed && groupedByName(elements).some((element, index) => element !== elements[index])) {
    return lossAmong(elements, path);
  }
  let found: Problem | undefined;
  for (const child of elements) found ??= lossInNode(child, `${path}/${child.name.localName}`);
  return found;
}

function groupedByName<Element extends Named>(elements: readonly Element[]): Element[] {
  const groups = new Map<string, Element[]>();
  for (const element of elements) getOrAdd(groups, String(element.name), () => []).push(element);
  return [...groups.values()].flat();
}

function lossAmong(elements: readonly Named[], path: string): Problem {
  const names = listOf([...new Set(elements.map(({ name }) => name.localName))].map(quote), 'and');
  const fault = `This JSON groups the elements ${names} by name, and so loses their order`;
  return { ...advised('AMBIGUOUS_ORDER', fault, 'WRITE_AS_PLAIN'), path: path || '/' };
}
