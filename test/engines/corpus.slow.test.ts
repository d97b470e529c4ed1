// Both engines on other people's documents, which are kept beside the checkout since they have their own licences.
import fc from 'fast-check';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadContext } from 'oxbind/node';
import { xmlChanges } from './damage.js';
import { compileAtOnce, expectSameOutcome, runs } from './support.js';

const CORPUS = join(__dirname, '../../../shared/corpus');
const LARGEST = 20_000;

const hasCorpus = existsSync(CORPUS);
const families = hasCorpus
  ? readdirSync(CORPUS).filter((name) => existsSync(join(CORPUS, name, 'family.json')))
  : ['the corpus'];

compileAtOnce();

(hasCorpus ? test : test.skip).each(families)(
  'both engines read and write %s alike, damaged or not',
  async (family) => {
    const pathOf = (file) => join(CORPUS, family, file);
    const { schemas, documents } = JSON.parse(readFileSync(pathOf('family.json'), 'utf8'));
    const context = await loadContext({ xsd: schemas.map(pathOf) });
    // Each byte is one character, so that a change leaves the others as they are in any encoding.
    const texts = documents
      .map((file) => readFileSync(pathOf(file), 'latin1'))
      .sort((a, b) => a.length - b.length);
    const rewrite = (text, { validate, codeGeneration }) => {
      const value = context
        .createUnmarshaller({ validate, codeGeneration })
        .unmarshal(Buffer.from(text, 'latin1'));
      return context.createMarshaller({ codeGeneration }).marshal(value);
    };
    const document = fc.constantFrom(...texts.filter((text, index) => index === 0 || text.length < LARGEST));
    fc.assert(
      fc.property(document, xmlChanges, fc.boolean(), (text, change, validate) => {
        expectSameOutcome(rewrite, change(text), { validate });
      }),
      { ...runs(60, 9), endOnFailure: true },
    );
  },
  120_000,
);
