// Installs with the pinned pnpm, and builds. It needs only Node and npm, and is quick when there is nothing to do.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';

function run(title, command, args) {
  console.error(`${title}...`);
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    encoding: 'utf8',
    shell: command === 'npx' && process.platform === 'win32',
  });
  if (status === 0) return;
  console.error(`${stdout ?? ''}${stderr ?? error}\n${title} failed.`);
  process.exit(2);
}

const { packageManager } = JSON.parse(readFileSync('package.json', 'utf8'));
const installed = 'node_modules/.pnpm/lock.yaml';
if (!existsSync(installed) || !readFileSync(installed).equals(readFileSync('pnpm-lock.yaml'))) {
  const flags = ['--frozen-lockfile', '--ignore-scripts', '--prod=false', '--config.confirmModulesPurge=false'];
  run(`Installing with ${packageManager}`, 'npx', ['--yes', packageManager, 'install', ...flags]);
}
run('Building', process.execPath, ['scripts/build.js']);
