// paths → patterns with their calls → a translation or a function for each → one file, and its tests.
//
//   await port({ paths: ['lib'], to: 'rust', output: 'src/patterns.rs' });
import { UsageError } from '../../pattern/errors.js';
import { realPath } from '../../platform/node/file-tree.js';
import { resolve } from '../../platform/node/paths.js';
import { holdsOnlyData } from '../../sources/formats.js';
import { type Collection, collect } from '../gate/collect.js';
import { loadConfig } from '../gate/config.js';
import { portData } from './data.js';
import { portModule } from './module.js';
import { deliver, isGenerated, type Port } from './output.js';
import { moduleKindOf, namesModule } from './places.js';
import { type Porting, type PortRequest, readRequest } from './request.js';
import type { PortedFile, PortedPattern, PortResult, PortStatus } from './result.js';

/** Writes the patterns under `request.paths` for another engine. What cannot be ported is a result, and no error. */
export async function port(request: PortRequest): Promise<PortResult> {
  const porting = readRequest(request);
  const { paths, cwd, settings, output, tests } = porting;
  const ownFiles = [output, tests].flatMap((file) => (file ? resolve(cwd, file) : [])).filter(isGenerated);
  const collection = await collect(paths, {
    cwd,
    settings,
    ownFiles,
    allowEmpty: true,
    config: await loadConfig(false, cwd),
  });
  if (collection.entries.length + collection.skipped.length + collection.errors.length === 0) {
    const message = 'no patterns found here; in a data file, --key names those to take';
    collection.errors.push({ file: paths.join(', '), code: 'no-patterns', message });
  }
  if (collection.errors.length > 0) return resultOf(porting, collection, [], []);
  const assumed = collection.sources.find(({ reading }) => reading.patterns.some(({ from }) => !from));
  if (assumed && !settings.from) {
    const message = 'with no --from its patterns were read as Ruby';
    collection.warnings.push({ file: assumed.input.name, code: 'assumed-ruby', message });
  }
  const ported = await portAll(collection, porting);
  const inputs = new Set(collection.sources.map(({ input }) => realPath(input.path)));
  const files: PortedFile[] = output
    ? await deliver(ported.drafts, inputs, porting)
    : [{ file: '-', state: 'unwritten', text: ported.drafts[0].text }];
  return resultOf(porting, collection, ported.patterns, files);
}

function portAll(collection: Collection, porting: Porting): Promise<Port> {
  const [source, ...others] = collection.sources;
  const isData = others.length === 0 && source.input.named && holdsOnlyData(source.reading.format);
  if (!isData || namesModule(porting.output)) {
    // Go's library is not RE2 itself, and it is what will run the module.
    const inModule = { ...porting, to: porting.to.map((name) => (name === 're2' ? 'go' : name)) };
    return portModule(moduleKindOf(inModule), collection, inModule);
  }
  if (porting.tests) throw new UsageError('--tests is for a module, and the output is a data file');
  return portData(source, collection, porting);
}

function resultOf(
  porting: Porting,
  collection: Collection,
  patterns: PortedPattern[],
  files: PortedFile[],
): PortResult {
  const { skipped, errors, warnings } = collection;
  const count = (wanted: PortStatus): number => patterns.filter(({ status }) => status === wanted).length;
  const counts = {
    ...{ ported: count('ported'), weaker: count('weaker'), refused: count('refused'), unknown: count('unknown') },
    skipped: skipped.filter(({ code }) => code !== 'ignored').length,
  };
  const fails = porting.check
    ? files.some(({ state }) => state === 'stale')
    : counts.weaker + counts.refused + counts.skipped > 0;
  const exitStatus = errors.length > 0 ? 2 : fails ? 1 : counts.unknown > 0 && !porting.check ? 3 : 0;
  return { to: porting.to, files, patterns, skipped, errors, warnings, summary: { ...counts, exitStatus } };
}
