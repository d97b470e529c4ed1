import { fail, type Place, type Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { openSource, type MappingElement } from './mapping-element.js';
import { throwProblems, type MappingSource } from '../mapping-source.js';

/** A project that a session names. */
export interface ProjectReference {
  readonly name: string;
  readonly origin: Place;
}

/** Settings of a running EclipseLink session, which have no bearing on any document. */
const RUNTIME_SETTINGS = [
  'login',
  'logging',
  'server-platform',
  'profiler',
  'connection-pools',
  'connection-policy',
];

/** The projects of the named sessions of a sessions.xml, or of all its sessions. */
export function readSessions(source: MappingSource, names?: readonly string[]): ProjectReference[] {
  const problems: Problem[] = [];
  const root = openSource(source, problems);
  if (root.name !== 'sessions') {
    fail('INVALID_MAPPING', `Expected the element <sessions>, but found <${root.name}>`, root.origin);
  }
  const sessions = new Map(root.children('session').map((session) => [nameOf(session), session]));
  const references = [...new Set(names ?? sessions.keys())].flatMap((name) => {
    const session = sessions.get(name);
    if (session) return projectsOf(session);
    return root.report(`There is no session ${quote(name)}. ${suggest(name, sessions.keys())}`) ?? [];
  });
  if (references.length === 0 && problems.length === 0) root.report('There is no <session> to load');
  throwProblems(problems);
  return references;
}

function nameOf(session: MappingElement): string {
  return session.child('name')?.text().trim() ?? session.report('<session> needs a <name>') ?? '';
}

function projectsOf(session: MappingElement): ProjectReference[] {
  const primary = session.child('primary-project') ?? session.report('<session> needs a <primary-project>');
  const projects = [...(primary ? [primary] : []), ...session.children('additional-project')];
  const references = projects.map((project) => {
    const name = project.text().trim();
    if (name.endsWith('.xml')) project.report('A project in deployment XML is not supported: name a module');
    return { name, origin: project.origin };
  });
  for (const setting of session.children(...RUNTIME_SETTINGS)) setting.dismiss();
  session.reportUnread();
  return references;
}
