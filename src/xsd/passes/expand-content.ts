import { plus } from '../../particles/occurs.js';
import type { ModelGroupComponent, NamedGroup, ParticleComponent } from '../components.js';
import type { Content } from '../content.js';
import { checkExpanded } from '../expansion.js';
import type { SchemaPlan, TypePlan } from '../plan.js';
import { simplify } from './simplify-content.js';

/** Gives each class its content model, with the named groups written out. */
export function expandContent({ classes, schemas: { limits } }: SchemaPlan): void {
  const sizes = new Map<ModelGroupComponent, number>();
  let total = 0;
  for (const plan of classes.values()) {
    total += sizeOf(ownParticle(plan), sizes, false);
    checkExpanded(limits, total, 'References to groups', plan.type.node);
  }
  for (const plan of classes.values()) {
    const particle = ownParticle(plan);
    plan.content = particle && expand(particle, []);
  }
}

function ownParticle({ type, inherits }: TypePlan): ParticleComponent | undefined {
  return inherits ? type.addedParticle : type.particle;
}

/** The particles that references to groups bring in. */
function sizeOf(
  particle: ParticleComponent | undefined,
  sizes: Map<ModelGroupComponent, number>,
  referred: boolean,
): number {
  const term = particle?.term;
  if (!term || !('particles' in term)) return Number(referred);
  let size = sizes.get(term);
  if (size === undefined) {
    const within = referred || term.group !== undefined;
    size = particlesOf(term).reduce((sum, each) => sum + sizeOf(each, sizes, within), Number(within));
    sizes.set(term, size);
  }
  return size;
}

function expand(
  { term, minOccurs, maxOccurs, node }: ParticleComponent,
  groups: readonly NamedGroup[],
): Content | undefined {
  if (!('particles' in term)) return { kind: 'leaf', term, minOccurs, maxOccurs, node, groups };
  const within = term.group ? [...groups, term.group] : groups;
  const items = particlesOf(term).map((particle) => expand(particle, within));
  return simplify({ kind: term.kind, minOccurs, maxOccurs, node, groups: within }, items);
}

/** Neighbours with one term become one particle, so that a group which doubles another is not twice its size. */
function particlesOf({ kind, particles }: ModelGroupComponent): ParticleComponent[] {
  const merged: ParticleComponent[] = [];
  for (const particle of particles) {
    const last = merged.at(-1);
    if (last?.term !== particle.term) merged.push(particle);
    else if (kind === 'sequence') merged[merged.length - 1] = { ...last, ...plus(last, particle) };
    else if (kind === 'all' || last.minOccurs !== particle.minOccurs || last.maxOccurs !== particle.maxOccurs)
      merged.push(particle);
  }
  return merged;
}
