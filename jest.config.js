// Every test runs twice. Forcing the backend makes a native run fail rather than fall back.
const project = (backend) => ({
  displayName: backend,
  testMatch: ['<rootDir>/test/**/*.test.js'],
  setupFiles: [`<rootDir>/test/support/use-${backend}-backend.js`],
  transform: {
    '\\.ts$': ['@swc/jest', { jsc: { target: 'es2023' }, module: { type: 'commonjs' } }],
  },
});

module.exports = { projects: [project('native'), project('js')], testTimeout: 60_000 };
