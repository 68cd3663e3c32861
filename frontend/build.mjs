// Bundles the browser code into the folder named on the command line. Vaadin's own bundle stays precompiled.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
if (changed('node_modules/.package-lock.json') < changed('package-lock.json')) {
  execSync('npm ci --no-audit --no-fund', { stdio: 'inherit' });
}

const { build } = await import('esbuild');
await build({
  entryPoints: {
    'js/chart': 'chart/element.js',
    'js/code': 'code/element.js',
    'js/appearance': 'theme/appearance.js',
    'css/wattledger': 'theme/wattledger.css',
    'icons/wattledger': 'theme/wattledger.svg',
  },
  loader: { '.svg': 'copy', '.woff2': 'file' },
  assetNames: 'fonts/[name]-[hash]',
  outdir: process.argv[2],
  bundle: true,
  minify: true,
  format: 'iife',
  logLevel: 'warning',
});
