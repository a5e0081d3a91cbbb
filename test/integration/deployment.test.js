// Tools that make a deployment of a service, which imports iconv-lite and gets iconv-native-lite.

const fs = require('node:fs');
const { join } = require('node:path');
const { outputOf, temporaryFolder } = require('../support/processes');
const { RECIPES } = require('./guide-page');
const { createProject, fromTarball } = require('./project');
const { toolPath } = require('./tools');

const parent = temporaryFolder();
const ENV = { ICONV_NATIVE_BACKEND: '', NEXT_TELEMETRY_DISABLED: '1', DO_NOT_TRACK: '1' };

const REPORT =
  "JSON.stringify({ ...iconv.backend, text: iconv.decode(Buffer.of(0xc9, 0xbd), 'gbk') })";
const NATIVE = { name: 'native', simd: expect.any(String), text: '山' };
const BUNDLED = {
  name: 'js',
  reason: expect.stringMatching(/is part of a bundle.*external.*serverExternalPackages/),
  text: '山',
};

const reportOf = (program, args, cwd) => JSON.parse(outputOf(program, args, { cwd, env: ENV }));

describe('a service', () => {
  const project = createProject(
    parent,
    { dependencies: { 'iconv-lite': fromTarball('iconv-native-lite') } },
    { 'service.js': `const iconv = require('iconv-lite'); console.log(${REPORT});` },
  );
  beforeAll(() => project.npm('install'));

  function ncc(folder, ...flags) {
    const command = toolPath('@vercel/ncc/dist/ncc/cli.js');
    project.node(command, 'build', 'service.js', '--no-cache', '-o', folder, ...flags);
    return reportOf(process.execPath, [join(folder, 'index.js')]);
  }

  test("ncc writes one file, and leaves the user's package.json alone", () => {
    const folder = fs.mkdtempSync(join(parent, 'ncc-'));
    fs.writeFileSync(join(folder, 'package.json'), '{ "name": "service" }');
    expect(ncc(folder)).toEqual(BUNDLED);
    expect(fs.readdirSync(folder)).toEqual(['index.js', 'package.json']);
    expect(fs.readFileSync(join(folder, 'package.json'), 'utf8')).toBe('{ "name": "service" }');
  });

  test('it stays native under ncc as an external', () => {
    expect(ncc(project.path('out'), '--external', 'iconv-lite')).toEqual(NATIVE);
  });

  test('an executable from Bun does not load the addon from where it was built', () => {
    const bun = toolPath('@oven/bun-linux-x64/bin/bun');
    expect(reportOf(bun, ['service.js'], project.path())).toEqual(NATIVE);
    project.run(bun, ['build', '--compile', 'service.js', '--outfile', 'service'], ENV);
    expect(reportOf(project.path('service'), [], project.path())).toEqual(BUNDLED);
  });
});

describe("a route of Next's App Router", () => {
  const project = createProject(parent, {
    dependencies: {
      'iconv-lite': fromTarball('iconv-native-lite'),
      'iconv-native': fromTarball('iconv-native'),
      next: '16.5.2',
      react: '19.3.1',
      'react-dom': '19.3.1',
    },
  });

  beforeAll(() => {
    project.npm('install', '--ignore-scripts');
    fs.mkdirSync(project.path('app'));
  });

  /** The route's answer, from a standalone build that has been moved away from the project. */
  function deploy(name, config) {
    fs.writeFileSync(
      project.path('app', 'route.js'),
      `import iconv from '${name}';
      export const dynamic = 'force-dynamic';
      export const GET = () => new Response(${REPORT});`,
    );
    fs.writeFileSync(project.path('next.config.mjs'), config);
    project.run('npx', ['next', 'build'], ENV);
    const deployed = join(fs.mkdtempSync(join(parent, 'next-')), 'standalone');
    fs.renameSync(project.path('.next', 'standalone'), deployed);
    const source = `const { routeModule } = require('./.next/server/app/route.js');
      routeModule.userland.GET().text().then(console.log);`;
    return reportOf(process.execPath, ['-e', source], deployed);
  }

  test('is bundled by default, and the reason names the cure', () => {
    expect(deploy('iconv-lite', "export default { output: 'standalone' };")).toEqual(BUNDLED);
  });

  test.each(['iconv-lite', 'iconv-native'])("is native as %s with the guide's settings", (name) => {
    const [config] = RECIPES.get('Deploy with Next.js').js;
    expect(deploy(name, config.replace('iconv-native', name))).toEqual(NATIVE);
  });
});
