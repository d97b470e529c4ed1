import { createDynamicContext, generateTypeScript, type Context } from 'oxbind';
import { catalogResolver } from '../../../src/xsd/catalog.js';
import { CONSTRUCTS } from '../../xsd/constructs.js';
import { schema } from '../../xsd/support.js';
import { fixture, Guest, guestContext } from '../fixtures/index.js';
import { mutateJson, mutateXml } from './mutate.js';
import { accepts, checkDocument, isRefusal, outcomeOf, type Target } from './trial.js';

const PREFIXES =
  'xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="urn:x"';

/** Small schemas of awkward constructs, each with its valid documents. */
export const SCHEMAS = Object.values(CONSTRUCTS).map(({ body, valid }) => ({
  xsd: schema(body, 'xmlns:x="urn:x"'),
  documents: valid.map((document) => document.replace(/^<[\w:]+/, `$& ${PREFIXES}`)),
}));

const LEDGER = { xsd: fixture('ledger.xsd'), documents: [fixture('ledger.xml')] };
const [OXM, CLUB, ANNOX] = ['club.oxm.xml', 'club.xml', 'Guest.ann.xml'].map(fixture);
const [XJB, PLAN_OXM, PLAN_JSON, PLAN] = ['ledger.xjb', 'plan.oxm.xml', 'plan.oxm.json', 'plan.xml'].map(
  fixture,
);
const Same = { marshal: (value) => value, unmarshal: (value) => value };

const CATALOG = `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <group xml:base="lib/"><system systemId="urn:b" uri="a%20b.xsd"/><public publicId="urn:c" uri="../c.xsd"/></group>
  <rewriteURI uriStartString="urn:d" rewritePrefix="file:///d/"/><systemSuffix systemIdSuffix="/a.xsd" uri="s.xsd"/>
  <delegateURI uriStartString="urn:e" catalog="more.xml"/><nextCatalog catalog="catalog.xml"/></catalog>`;

/** Makes a context, if the mapping is accepted, and puts it to every use. */
function checkContext(create: () => Context, documents: (context: Context) => string[]) {
  const context = outcomeOf(create);
  if (isRefusal(context)) return false;
  for (const document of documents(context)) {
    for (const validate of [false, true]) checkDocument(context, document, { validate });
  }
  outcomeOf(() => context.generateXsd());
  outcomeOf(() => context.generateJsonSchema());
  return true;
}

function guestsOf(context: Context) {
  const written = outcomeOf(() => context.createMarshaller().marshal(new Guest()));
  return isRefusal(written) ? [] : [written];
}

/** The files that a mapping comes from. */
export const MAPPING_FILES: Record<string, Target> = {
  xsd(random) {
    const { xsd, documents } = random.oneIn(4) ? LEDGER : random.pick(SCHEMAS);
    const input = mutateXml([xsd, xsd, xsd, random.pick(SCHEMAS).xsd], random);
    const create = () => createDynamicContext({ xsd: input });
    return { input, check: () => checkContext(create, () => documents) };
  },
  oxm(random) {
    const input = mutateXml([OXM], random);
    const create = () => createDynamicContext({ oxm: input });
    return { input, check: () => checkContext(create, () => [CLUB]) };
  },
  'oxm-paths'(random) {
    const input = mutateXml([PLAN_OXM], random);
    return {
      input,
      check: () =>
        checkContext(
          () => createDynamicContext({ oxm: input }),
          () => [PLAN],
        ),
    };
  },
  'oxm-json'(random) {
    const input = mutateJson([PLAN_JSON], random);
    return {
      input,
      check: () =>
        checkContext(
          () => createDynamicContext({ oxm: input }),
          () => [PLAN],
        ),
    };
  },
  xjb(random) {
    const input = mutateXml([XJB], random);
    const options = { xsd: LEDGER.xsd, bindings: input, onWarning: () => undefined };
    const javaTypes = { 'books.Same': { name: 'Same', from: './same.js' } };
    const create = () => {
      outcomeOf(() => generateTypeScript({ ...options, javaTypes }));
      return createDynamicContext({ ...options, registry: { Same } });
    };
    return { input, check: () => checkContext(create, () => LEDGER.documents) };
  },
  annox(random) {
    const input = mutateXml([ANNOX], random);
    return { input, check: () => checkContext(() => guestContext(input), guestsOf) };
  },
  catalog(random) {
    const input = mutateXml([CATALOG], random);
    const location = random.pick(['urn:b', 'urn:c', 'urn:d/%', 'urn:e', 'lib/a.xsd']);
    const read = (file: string) => (file.endsWith('.xml') ? input : '');
    const resolve = () => catalogResolver('/catalog.xml', read)({ location, schemaLocation: location });
    return { input, check: () => accepts(resolve) };
  },
};
