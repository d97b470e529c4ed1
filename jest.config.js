module.exports = {
  roots: ['<rootDir>/test'],
  // Slow tests are left to CI, which sets SLOW.
  testMatch: process.env.SLOW ? ['**/*.slow.test.ts'] : ['**/*.test.ts', '!**/*.slow.test.ts'],
  setupFiles: ['<rootDir>/test/support/engine.ts'],
  transform: { '\\.ts$': ['ts-jest', { tsconfig: 'test/tsconfig.json' }] },
  moduleNameMapper: {
    '^oxbind$': '<rootDir>/src/index.ts',
    '^oxbind/node$': '<rootDir>/src/node/index.ts',
    '^oxbind/(.*)$': '<rootDir>/adapters/$1.ts',
    '^(\\.{1,2}/.*)\\.js$': '$1',
  },
  // Some tests run compilers and servers, on machines with few cores.
  testTimeout: 180_000,
  maxWorkers: Math.min(4, require('node:os').availableParallelism()),
  workerIdleMemoryLimit: '1.5GB',
};
