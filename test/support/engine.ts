// ENGINE=compiled or ENGINE=general holds the tests to one engine. Small documents alone would never warm the
// compiled one. scripts/engine.cjs does the same for the built package.
import { tuning } from '../../src/compiler/warm-up.js';

const { ENGINE } = process.env;
if (ENGINE === 'compiled') tuning.warmUp = 0;
else if (ENGINE === 'general') tuning.warmUp = Infinity;
else if (ENGINE) throw new Error(`ENGINE must be "compiled" or "general", not "${ENGINE}"`);
