// Schema components go in, and an outline of packages, classes and properties comes out. Each pass makes one kind of
// decision, such as the names of the classes, and records it in the outline.

import type { SchemaSet } from '../components.js';
import type { Naming, Outline } from '../outline.js';
import { bindAttributes, bindContent, checkConsistency } from './bind-properties.js';
import { chooseRootElements, listClasses, nameClasses } from './classes.js';
import { expandContent } from './expand-content.js';
import { nameProperties } from './name-properties.js';
import { chooseForms, choosePrefixes, namePackages } from './packages.js';
import { stateContent } from './state-content.js';

export type Pass = (outline: Outline) => void;

/** In the order in which they run. Each reads only what those before it have filled in. */
export const PASSES: readonly Pass[] = [
  namePackages,
  choosePrefixes,
  listClasses,
  nameClasses,
  chooseRootElements,
  expandContent,
  bindContent,
  checkConsistency,
  bindAttributes,
  nameProperties,
  stateContent,
  chooseForms,
];

export function outlineOf(schemas: SchemaSet, naming: Naming = {}, passes = PASSES): Outline {
  const outline: Outline = { schemas, naming, packages: new Map(), classes: new Map() };
  for (const pass of passes) pass(outline);
  return outline;
}
