// Holds the built package to one engine: ENGINE=compiled node --require ./scripts/engine.cjs PROGRAM
const { tuning } = require('../dist/cjs/src/compiler/warm-up.js');

const warmUp = { compiled: 0, general: Infinity }[process.env.ENGINE];
if (warmUp === undefined) throw new Error('Set ENGINE to "compiled" or "general"');
tuning.warmUp = warmUp;
