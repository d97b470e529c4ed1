import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { isIdentifier } from '../../xsd/names.js';
import { checkConfig } from './check-config.js';
import type { GeneratorConfig } from './config.js';
import {
  ownModules,
  registryOf,
  type ClassPlan,
  type Earlier,
  type FieldPlan,
  type ModulePlan,
  type Plan,
  type Upstream,
} from './plan/plan.js';
import { annotationOf, globalKey } from './plan/references.js';
import type { GeneratedFile } from './print/files.js';

/** What an earlier run generated, and where to import it from. */
export interface EpisodeSource {
  /** The text of its `episode.json`. */
  readonly content: string;
  /** The specifier of its `index.ts`. A relative one starts at the folder of the generated files. */
  readonly from: string;
}

interface Episode {
  readonly generator: 'oxbind';
  readonly format: typeof FORMAT;
  /** A later run works out from this what the classes look like. */
  readonly config: GeneratorConfig;
  /** The namespaces that it imports from still earlier runs. */
  readonly imports: readonly string[];
  readonly modules: readonly EpisodeModule[];
}

interface EpisodeModule {
  readonly namespace: string;
  readonly name: string;
  /** The exported name by key; for a global element or attribute, that of the registry. */
  readonly exports: Readonly<Record<string, string>>;
  /** By the key of each class: its fields, to tell whether a later run sees the same class. */
  readonly fields: Readonly<Record<string, string>>;
}

export const EPISODE_FILE = 'episode.json';
const FORMAT = 1;

export function printEpisode(plan: Plan): GeneratedFile {
  const episode: Episode = {
    generator: 'oxbind',
    format: FORMAT,
    config: plan.config,
    imports: plan.modules.filter(({ from }) => from !== undefined).map(({ namespace }) => namespace),
    modules: ownModules(plan).map((module) => describeModule(plan, module)),
  };
  return { fileName: EPISODE_FILE, text: `${JSON.stringify(episode, undefined, 2)}\n` };
}

export function readEpisodes(sources: readonly EpisodeSource[]): Upstream {
  const upstream = new Map<string, Earlier>();
  const episodes = sources.map(parseEpisode);
  const known = new Set(episodes.flatMap(({ modules }) => modules.map(({ namespace }) => namespace)));
  episodes.forEach(({ config, imports, modules }, index) => {
    const { from } = sources[index];
    const missing = imports.find((namespace) => !known.has(namespace));
    if (missing !== undefined) {
      refuse(from, `builds on one for the namespace ${quote(missing)}; give that too`);
    }
    for (const { name, exports, fields } of modules) {
      for (const [key, exported] of Object.entries(exports)) {
        const other = upstream.get(key)?.module.from ?? from;
        if (other !== from) refuse(from, `and that of "${other}" both have the ${key}`);
        upstream.set(key, { module: { name, config, from }, name: exported, fields: fields[key] });
      }
    }
  });
  return upstream;
}

/** A class of an earlier run cannot change, though later schemas may call for that. */
export function checkAgainstEpisodes({ classes, upstream }: Plan): void {
  for (const owner of classes.values()) {
    const earlier = upstream.get(owner.key);
    if (!earlier || earlier.fields === describeFields(owner)) continue;
    fail(
      'INVALID_SCHEMA',
      `These schemas give ${earlier.name} other properties than it has in "${earlier.module.from}" ` +
        `(${describeFields(owner)}, not ${earlier.fields}). If its schema has changed, generate it again. ` +
        'If these schemas give one of its elements a substitute that changes its shape, or extend its mixed content, generate all in one run',
      owner.type.origin,
    );
  }
}

function describeModule(plan: Plan, module: ModulePlan): EpisodeModule {
  const { namespace, name, declarations, attributes } = module;
  const elements = [...plan.elements.values()].filter((element) => element.module === module);
  const globals = [
    ...elements.map(({ options }) => globalKey('element', namespace, options.name)),
    ...attributes.map((options) => globalKey('attribute', namespace, options.name)),
  ];
  const registry = registryOf(module).name;
  const exports = [
    ...declarations.flatMap(({ key, name }) => (key === undefined ? [] : [[key, name]])),
    ...globals.map((key) => [key, registry]),
  ];
  const fields = declarations.flatMap((each) =>
    each.kind === 'class' ? [[each.key, describeFields(each)]] : [],
  );
  return { namespace, name, exports: Object.fromEntries(exports), fields: Object.fromEntries(fields) };
}

function describeFields({ fields }: ClassPlan): string {
  const mapped = fields.filter(({ annotations }) => annotations.length > 0);
  return mapped.map(describeField).join(', ');
}

/** `@XmlElement line[]`, or with the keys of a choice `@XmlChoice ibanOrCash(iban cash)`. */
function describeField(field: FieldPlan): string {
  const keys = Object.keys(annotationOf(field, 'XmlChoice')?.value ?? {}).join(' ');
  return `@${field.annotations[0].kind} ${field.name}${keys && `(${keys})`}${field.startsEmpty ? '[]' : ''}`;
}

function parseEpisode({ content, from }: EpisodeSource): Episode {
  let episode: Episode | null;
  try {
    episode = JSON.parse(content.replace(/^\uFEFF/, '')) as Episode | null;
  } catch {
    return refuse(from, 'is not JSON');
  }
  if (episode?.generator !== 'oxbind') return refuse(from, 'is not one that oxbind wrote');
  if (episode.format !== FORMAT) {
    refuse(
      from,
      `has the format ${JSON.stringify(episode.format)}, and this oxbind reads ${FORMAT}; update oxbind`,
    );
  }
  const { imports, modules, config } = episode;
  if (!Array.isArray(imports) || !Array.isArray(modules) || !modules.every(isSound)) {
    refuse(from, 'is damaged');
  }
  checkConfig(config);
  return episode;
}

/** Its names go into code as they are. */
function isSound(module: EpisodeModule | null): boolean {
  if (!module?.exports || !module.fields) return false;
  const names: unknown[] = [module.name, ...Object.values(module.exports)];
  return names.every((name) => typeof name === 'string' && isIdentifier(name));
}

function refuse(from: string, fault: string): never {
  return fail('INVALID_OPTION', `The episode of "${from}" ${fault}`);
}
