// Pastes translations into real hosts, and runs them. support/embedded-hosts.ts names the modules that some need.
//
//   npx tsx bench/hosts.ts FILE [--hosts 'awk on,jq'] [--alphabet printable] [--compare match] [--every N] [--inputs N]
import { parseArgs } from 'node:util';
import { holdToHost } from './support/hold-to-host.js';
import { HOSTS } from './support/hosts.js';
import { readPatternFile } from './support/pattern-file.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    hosts: { type: 'string', default: '' },
    alphabet: { type: 'string', default: 'printable' },
    compare: { type: 'string', default: 'captures' },
    every: { type: 'string', default: '1' },
    inputs: { type: 'string', default: '30' },
  },
});
const rows = readPatternFile(positionals[0]).filter((_, index) => index % Number(values.every) === 0);
for (const [name, host] of Object.entries(HOSTS)) {
  if (!values.hosts.split(',').some((start) => name.startsWith(start))) continue;
  if (!host.isInstalled()) {
    console.log(`${name}: not installed`);
    continue;
  }
  const { translated, withTemplate, wrong } = await holdToHost(
    host,
    rows,
    values.alphabet,
    Number(values.inputs),
    values.compare,
  );
  console.log(
    `${name}: ${((100 * translated) / rows.length).toFixed(1)}% of ${rows.length} translated, ${withTemplate} with a template, ${wrong.length} wrong`,
  );
  for (const line of wrong) console.log(`  ${line}`);
  if (wrong.length > 0) process.exitCode = 1;
}
