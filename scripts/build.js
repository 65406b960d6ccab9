// Compiles the packages, then bundles each one's entries. Node takes about a millisecond to load a module, and the
// packages have hundreds, which would be half the time of a short command.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { basename, isAbsolute, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { rollup } from 'rollup';

const root = fileURLToPath(new URL('..', import.meta.url));

/** Workers and assets are found from the compiled file that names them, so each file keeps its own `import.meta.url`. */
const keepUrls = (folder) => ({
  name: 'keep-urls',
  resolveImportMeta(property, { moduleId }) {
    const path = JSON.stringify(relative(folder, moduleId).replaceAll('\\', '/'));
    return property === 'url' ? `new URL(${path}, import.meta.url).href` : null;
  },
});

/** By the name of its bundle: the compiled file of each export of a package, and of its command. */
function entriesOf(packageFolder) {
  const { exports, bin } = JSON.parse(readFileSync(join(packageFolder, 'package.json'), 'utf8'));
  const files = Object.values(exports).map((entry) => [basename(entry.default, '.js'), entry.types]);
  if (bin) files.push(['main', 'dist/main.js']);
  return Object.fromEntries(files.map(([name, file]) => [name, join(packageFolder, file.replace(/\.d\.ts$/, '.js'))]));
}

async function bundle(packageFolder) {
  const folder = join(packageFolder, 'dist/bundle');
  const compiled = statSync(join(packageFolder, 'tsconfig.tsbuildinfo')).mtimeMs;
  if (existsSync(folder) && statSync(folder).mtimeMs > compiled) return;
  const build = await rollup({
    input: entriesOf(packageFolder),
    external: (id) => !id.startsWith('.') && !isAbsolute(id),
    plugins: [keepUrls(folder)],
    treeshake: false,
    onLog: (level, log, print) => log.code === 'CIRCULAR_DEPENDENCY' || print(level, log),
  });
  const { output } = await build.generate({ minifyInternalExports: false, hoistTransitiveImports: false });

  // A file that has not changed is left alone, since a running program may be about to load it.
  mkdirSync(folder, { recursive: true });
  for (const { fileName, code } of output) {
    const path = join(folder, fileName);
    if (!existsSync(path) || readFileSync(path, 'utf8') !== code) writeFileSync(path, code);
  }
  const current = output.map(({ fileName }) => fileName);
  for (const file of readdirSync(folder)) if (!current.includes(file)) rmSync(join(folder, file));
  utimesSync(folder, new Date(), new Date());
}

// Packing one package needs no bundle of the others.
const names = process.argv.length > 2 ? process.argv.slice(2) : ['dsl', 'stdlib', 'backend', 'cli'];
const tsc = ['node_modules/typescript/bin/tsc', '-b', ...names.map((name) => `packages/${name}`), '--noCheck'];
if (spawnSync(process.execPath, tsc, { cwd: root, stdio: 'inherit' }).status !== 0) process.exit(2);
for (const name of names) await bundle(join(root, 'packages', name));
