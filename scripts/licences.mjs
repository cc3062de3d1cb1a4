import { readdirSync, readFileSync } from 'node:fs';

/** The licence of each package that one of these files lies in. */
export function licencesOf(paths) {
  const folders = new Set(paths.flatMap((path) => path.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? []));
  return [...folders]
    .map((folder) => {
      const names = readdirSync(folder).filter((name) => /^(licen[cs]e|notice)/i.test(name));
      const texts = names.map((name) => readFileSync(`${folder}/${name}`, 'utf8'));
      return [folder.split('node_modules/').at(-1), ...texts].join('\n\n');
    })
    .join('\n\n');
}
