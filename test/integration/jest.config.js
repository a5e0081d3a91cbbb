// Tests that install packages or need other programs: `npm run test:integration`.

const { join } = require('node:path');
const everyday = require('../../jest.config');

const rootDir = join(__dirname, '..', '..');

// Installing is the same for both backends, so it is tried once.
const projects = everyday.projects.map((project) => ({
  ...project,
  rootDir,
  testMatch: ['<rootDir>/test/integration/*.test.js'],
  testPathIgnorePatterns: project.displayName === 'js' ? ['install.test.js'] : [],
}));

module.exports = {
  projects,
  rootDir,
  testTimeout: 600_000,
  globalSetup: '<rootDir>/test/integration/pack.js',
};
