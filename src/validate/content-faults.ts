import { listOf, quote, suggest } from '../errors/wording.js';
import type { Step, Wildcard } from '../model/types.js';
import { quantifier } from '../particles/occurs.js';
import { expandedName, type Name } from '../xml/qname.js';
import type { Misfit } from './content/tally.js';
import { leavesUnder, type ContentNode, type LeafParticle } from './content/tree.js';
import { elementsAllowedBy } from './derivation.js';
import type { Fault } from './source.js';

const JOINTS = { sequence: ', ', choice: ' | ', all: ' & ' };
const LONGEST_MODEL = 300;

/** `parent` is given if it could have ended here. */
export function unexpectedElement(name: Name, leaves: readonly ContentNode[], parent?: Name): Fault {
  const steps = leaves.flatMap(stepsOf);
  // Namespaces are long, and are shown only where they are what is wrong.
  const namesakes = steps.filter((step) => step.name.localName === name.localName);
  const isAlien = steps.length > 0 && !steps.some((step) => step.name.namespace === name.namespace);
  const exact = namesakes.some((step) => step.name.namespace !== name.namespace);
  const found = exact || isAlien ? exactTag(name) : tag(name);
  const choices = exact ? namesakes.map((step) => exactTag(step.name)) : leaves.flatMap(describeLeaf);
  const ending = parent && !exact ? [`the end of ${tag(parent)}`] : [];
  return mismatch('UNEXPECTED_CONTENT', anyOf([...choices, ...ending]), found);
}

export function missingElement(parent: Name, leaves: readonly ContentNode[]): Fault {
  return mismatch('MISSING_CONTENT', anyOf(leaves.flatMap(describeLeaf)), `the end of ${tag(parent)}`);
}

export function surplusElement(name: Name, { maxOccurs }: ContentNode): Fault {
  const expected = `at most ${maxOccurs} ${tag(name)}`;
  return {
    code: 'UNEXPECTED_CONTENT',
    message: `Expected ${expected}, but found more`,
    found: tag(name),
    expected,
  };
}

export function unknownRoot(name: Name, known: readonly Name[]): Fault {
  const namesakes = known.filter(({ localName }) => localName === name.localName);
  const expected = anyOf(namesakes.length > 0 ? namesakes.map(exactTag) : known.map(tag));
  return mismatch('UNEXPECTED_ROOT', `the root element ${expected}`, exactTag(name));
}

export function unknownName(what: string, name: string, known: readonly string[]): Fault {
  const hint = known.length > 0 ? suggest(name, known) : '';
  const found = `the ${what} ${quote(name)}`;
  const expected = known.length > 0 ? listOf(known.map(quote)) : `no ${what}`;
  return {
    code: 'UNEXPECTED_CONTENT',
    message: `Found ${found}, which is not allowed here. ${hint}`.trim(),
    found,
    expected,
  };
}

export function misfitFault({ kind, node, present }: Misfit): Fault {
  const counts = [...present].map(([leaf, count]) => `${count} ${listOf(describeLeaf(leaf))}`);
  const names = anyOf(leavesUnder(node).flatMap(describeLeaf));
  if (kind === 'conflict') {
    const found = listOf(
      [...present.keys()].map((leaf) => listOf(describeLeaf(leaf))),
      'and',
    );
    return mismatch('CHOICE_CONFLICT', `only one branch of ${describeModel(node)}`, found);
  }
  if (kind === 'proportion') {
    return mismatch('UNEXPECTED_CONTENT', describeModel(node), listOf(counts, 'and'));
  }
  const count = present.get(node) ?? 0;
  if (count > node.maxOccurs) {
    return mismatch('UNEXPECTED_CONTENT', `at most ${node.maxOccurs} ${names}`, String(count));
  }
  return mismatch(
    'MISSING_CONTENT',
    node.minOccurs > 1 ? `at least ${node.minOccurs} ${names}` : names,
    String(count || 'none'),
  );
}

export function mismatch(code: Fault['code'], expected: string, found: string): Fault {
  return { code, message: `Expected ${expected}, but found ${found}`, found, expected };
}

export function tag({ localName }: Name): string {
  return `<${localName}>`;
}

export function exactTag({ namespace, localName }: Name): string {
  return namespace === '' ? `<${localName}> in no namespace` : `<${expandedName(namespace, localName)}>`;
}

function anyOf(choices: readonly string[]): string {
  return choices.length > 0 ? listOf(new Set(choices)) : 'content that no element can make valid';
}

function stepsOf(leaf: ContentNode): Step[] {
  const particle = leaf.particle as LeafParticle;
  if (particle.kind === 'group') return [particle.group.step];
  const { term } = particle;
  if (term.kind !== 'element') return [];
  const all = elementsAllowedBy(term);
  const concrete = all.filter((element) => !element.abstract);
  return (concrete.length > 0 ? concrete : all).map(({ name }) => ({ name, predicate: term.predicate }));
}

function describeLeaf(leaf: ContentNode): string[] {
  const particle = leaf.particle as LeafParticle;
  if (particle.kind === 'term' && particle.term.kind === 'variable') return ['an element of any name'];
  if (particle.kind === 'term' && particle.term.kind === 'wildcard') {
    return [describeWildcard(particle.term.wildcard)];
  }
  return stepsOf(leaf).map(({ name, predicate }) =>
    predicate ? `<${name.localName} ${predicate.name.localName}=${quote(predicate.value)}>` : tag(name),
  );
}

function describeWildcard({ namespaces, notNamespaces = [] }: Wildcard): string {
  const shown = (namespace: string): string => namespace || 'no namespace';
  if (namespaces) return `any element in ${listOf(namespaces.map(shown))}`;
  const excluded = notNamespaces.filter(Boolean);
  const qualified = notNamespaces.includes('') ? ' in a namespace' : '';
  return `any element${qualified}${excluded.length > 0 ? ` outside ${listOf(excluded, 'and')}` : ''}`;
}

function describeModel(node: ContentNode): string {
  const text = describeNode(node);
  return text.length > LONGEST_MODEL ? `${text.slice(0, LONGEST_MODEL)}…` : text;
}

function describeNode(node: ContentNode): string {
  const parts = node.kind === 'leaf' ? describeLeaf(node) : node.items.map(describeNode);
  const joined = parts.join(JOINTS[node.kind === 'leaf' ? 'choice' : node.kind]);
  return (node.kind === 'leaf' && parts.length === 1 ? joined : `(${joined})`) + quantifier(node.particle);
}
