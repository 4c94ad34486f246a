// Installs the committed tree as a user would. It needs the npm registry.
import { chmodSync, chownSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { execa, type Options } from 'execa';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { packagePath } from '../../src/support/package-root.js';

const root = mkdtempSync(join(tmpdir(), 'ccdbench-package-'));
const clone = join(root, 'clone');
const tarball = join(root, 'ccdbench.tgz');
const gitUrl = `git+file://${clone}`;
const QUICK_VERIFY = ['verify', 'ad9849', '--scenario', 'power-up'];
const NOBODY = 65534;
let packed: string[];

function folder(name: string): string {
  mkdirSync(join(root, name));
  return join(root, name);
}

async function run(cwd: string, [program, ...args]: string[], { env, ...options }: Options = {}) {
  const quiet = { NO_COLOR: '1', npm_config_prefer_offline: 'true', npm_config_audit: 'false' };
  return String((await execa(program, args, { cwd, all: true, env: { ...quiet, ...env }, ...options })).all);
}

const ccdbench = (cwd: string, args: string[], options?: Options) =>
  run(cwd, ['npx', '--no', '--', 'ccdbench', ...args], options);

async function installed(name: string, args: string[], options?: Options) {
  const cwd = folder(name);
  await run(cwd, ['npm', 'install', '--prefix', '.', ...args], options);
  return cwd;
}

async function expectStarterToPass(cwd: string, options?: Options) {
  expect(await run(cwd, ['npm', 'test'], options)).toMatch(/Tests +1 passed/);
  await run(cwd, ['npm', 'run', 'typecheck'], options);
}

beforeAll(async () => {
  chmodSync(root, 0o755);
  await run(root, ['git', 'clone', packagePath(), clone]);
  await run(clone, ['make', 'build']);
  const [{ filename, files }] = JSON.parse((await execa('npm', ['pack', '--json'], { cwd: clone })).stdout);
  await run(clone, ['mv', filename, tarball]);
  packed = files.map(({ path }) => path);
}, 900_000);

afterAll(async () => {
  await run(root, ['chmod', '-R', 'u+w', '.']);
  rmSync(root, { recursive: true, force: true });
});

test('a built clone runs, stays clean, and packs only what an install needs', async () => {
  expect(await ccdbench(clone, ['list'])).toContain('ad9849');
  expect(await run(clone, ['git', 'status', '--short'])).toBe('');
  // src, tb and tsconfig.json are for an install from git without scripts, which npm packs by the same list.
  const tops = 'LICENSE README.md bin dist docs package.json rtl sim src tb templates tsconfig.json';
  expect([...new Set(packed.map((path) => path.split('/')[0]))].sort().join(' ')).toBe(tops);
  expect(packed.filter((path) => /\.(vcd|fst|map|o|node|log)$/.test(path))).toEqual([]);
});

test('from the tarball, with no scripts: types without @types/node, CommonJS, verify and the starter', async () => {
  const cwd = await installed('from tarball', ['--ignore-scripts', tarball]);
  const use = `import { attach, build, kai2020 } from 'ccdbench';
    export const done = build({ top: 'glue' }).then((design) =>
      design.simulate(async ({ dut, sim }) => {
        attach(sim, kai2020, dut);
        // @ts-expect-error: so the types are not \`any\`
        await sim.wait({});
      }));`;
  for (const name of ['use.mts', 'use.cts']) writeFileSync(join(cwd, name), use);
  expect(['@types/node', 'vitest'].filter((name) => existsSync(join(cwd, 'node_modules', name)))).toEqual([]);
  const tsc = join(clone, 'node_modules/.bin/tsc');
  await run(cwd, [tsc, '--noEmit', '--strict', '--module', 'nodenext', 'use.mts', 'use.cts']);
  const script = "import('ccdbench').then(({ build }) => console.log(typeof build))";
  expect(await run(cwd, ['node', '--input-type=commonjs', '-e', script])).toBe('function');

  expect(await ccdbench(cwd, ['verify', 'ad9849'])).toMatch(/^PASS/m);
  await ccdbench(cwd, ['init']);
  await run(cwd, ['npm', 'install', '--ignore-scripts']);
  await expectStarterToPass(cwd);
  await run(cwd, ['npm', 'run', 'types', '--', '--check']);
});

test("from git, with scripts, where vcd-stream's native build fails; then on Node 22", async () => {
  const cwd = await installed('from git', [gitUrl], { env: { CC: 'false', CXX: 'false' } });
  expect(existsSync(join(cwd, 'node_modules/ccdbench/dist'))).toBe(true);
  expect(existsSync(join(cwd, 'node_modules/vcd-stream/build/Release/vcd.node'))).toBe(false);
  expect(await ccdbench(cwd, [...QUICK_VERIFY, '--reader', 'vcd-stream'])).toMatch(/^PASS/m);

  const node22 = join(await installed('node', ['node@22']), 'node_modules/.bin');
  const options = { env: { PATH: node22 + delimiter + process.env.PATH } };
  expect(await run(cwd, ['npx', '-c', 'node --version'], options)).toMatch(/^v22\./);
  expect(await ccdbench(cwd, [...QUICK_VERIFY, '--seeds', '2', '--jobs', '2'], options)).toMatch(/^PASS/m);
  await ccdbench(cwd, ['init'], options);
  await run(cwd, ['npm', 'install'], options);
  await expectStarterToPass(cwd, options);
});

test('from git, with no scripts and no package.json: verify, and the starter in an empty folder', async () => {
  const cwd = await installed('unbuilt', ['--ignore-scripts', '--no-save', gitUrl]);
  expect(await ccdbench(cwd, QUICK_VERIFY)).toMatch(/^PASS/m);
  const project = folder('empty');
  await ccdbench(cwd, ['init', project]);
  await run(project, ['npm', 'install', '--ignore-scripts']);
  await expectStarterToPass(project);
});

test.each([
  ['a tarball outside it', tarball],
  ['a checkout', clone],
])("a fresh clone of a user's repository passes, which had ccdbench from %s", async (name, source) => {
  const cwd = await installed(`user of ${name}`, ['--ignore-scripts', source]);
  writeFileSync(join(cwd, '.gitignore'), 'node_modules\n*.tgz\n');
  await ccdbench(cwd, ['init']);
  await run(cwd, ['npm', 'install', '--ignore-scripts']);
  await run(cwd, ['git', 'init']);
  await run(cwd, ['git', 'add', '.']);
  await run(cwd, ['git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Start']);
  // One folder deeper, where a relative path to the source leads nowhere.
  const fresh = join(folder(`clone of ${name}`), 'project');
  await run(root, ['git', 'clone', cwd, fresh]);
  await run(fresh, ['npm', 'ci', '--ignore-scripts']);
  await expectStarterToPass(fresh);
});

test('a read-only install works, and says what to do if it was never compiled', async () => {
  const install = await installed('read-only', ['--ignore-scripts', tarball]);
  const home = folder('home');
  // Root ignores modes.
  const isRoot = process.getuid?.() === 0;
  if (isRoot) chownSync(home, NOBODY, NOBODY);
  const user = isRoot ? { uid: NOBODY, gid: NOBODY, env: { CCDBENCH_CACHE: join(home, 'cache') } } : {};
  const command = [join(install, 'node_modules/.bin/ccdbench'), ...QUICK_VERIFY];
  await run(install, ['chmod', '-R', 'a-w,a+rX', '.']);
  await expect(run(install, ['touch', 'node_modules/ccdbench/x'], user)).rejects.toThrow('touch');
  expect(await run(home, command, user)).toMatch(/^PASS/m);

  await run(install, ['chmod', '-R', 'u+w', '.']);
  rmSync(join(install, 'node_modules/ccdbench/dist'), { recursive: true });
  await run(install, ['chmod', '-R', 'a-w', '.']);
  await expect(run(home, command, user)).rejects.toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/cannot compile itself: EACCES.*\nInstall it again/),
  });
});
