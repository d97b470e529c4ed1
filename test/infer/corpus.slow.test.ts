import fs from 'node:fs';
import { join } from 'node:path';
import { folderOf } from '../node/support.js';
import { hasShared, shared } from '../support/project.js';
import { expectRoundTrip } from './round-trip.js';

const path = folderOf({});
const corpus = join(shared, 'corpus');
const families = hasShared
  ? fs.readdirSync(corpus).filter((name) => !name.includes('.'))
  : ['real documents'];

(hasShared ? test : test.skip).each(families)(
  'the schema inferred from %s accepts them and gives them back',
  (family) => {
    const { documents } = JSON.parse(fs.readFileSync(join(corpus, family, 'family.json'), 'utf8'));
    expectRoundTrip(
      path(family),
      documents.map((file) => fs.readFileSync(join(corpus, family, file))),
    );
  },
  60_000,
);
