// What a module takes from where it stands: its language, its package, and the paths in its comments.
import { type Dialect, dialectNamed } from '../../dialects/registry.js';
import { UsageError } from '../../pattern/errors.js';
import { childrenOf, isFolder, textIfAny } from '../../platform/node/file-tree.js';
import { basename, dirname, extname, isInside, join, relativePath, resolve } from '../../platform/node/paths.js';
import { words } from '../../syntax/vocabulary.js';
import { capitalised } from '../../translate/code/languages/language.js';
import type { CodeLanguage } from '../../translate/code/plan.js';
import { isGenerated } from './output.js';
import type { Porting } from './request.js';

export interface ModuleKind {
  name: CodeLanguage;
  /** The target whose library the module calls. */
  to: Dialect;
}

const LANGUAGES: Readonly<Record<string, CodeLanguage>> = {
  ...{ rust: 'rust', go: 'go', js: 'js', node: 'js', safari: 'js', python: 'python', java: 'java' },
  ...{ ruby: 'ruby', 'fast-regexp': 'ruby', 'rust-regexp': 'ruby' },
};
const EXTENSIONS: Readonly<Record<string, CodeLanguage>> = {
  ...{ '.rs': 'rust', '.go': 'go', '.js': 'js', '.mjs': 'js' },
  ...{ '.py': 'python', '.java': 'java', '.rb': 'ruby' },
};
const PACKAGE = /^package\s+([\w.]+)/m;
/** No module can have the name of a class. */
const RUBY_CLASSES = words`Array Class Data Date Dir Encoding File Float Hash Integer Logger MatchData Method Module
  Numeric Object Pathname Range Regexp RustRegexp Set String StringScanner Struct Symbol Time`;
const JAVA_TYPES = words`ArrayList Arrays Boolean List Match MatchResult Matcher Math Object Optional Override Pattern
  String StringBuilder Test`;

export function namesModule(file = ''): boolean {
  return Object.hasOwn(EXTENSIONS, extname(file));
}

export function moduleKindOf({ to, output }: Porting): ModuleKind {
  const wanted = output === undefined ? undefined : EXTENSIONS[extname(output)];
  if (output !== undefined && !wanted) {
    const extensions = Object.keys(EXTENSIONS).join(', ');
    throw new UsageError(`${output} must end in one of ${extensions}, unless the input is one data file`);
  }
  for (const target of to.map(dialectNamed)) {
    const name = LANGUAGES[target.profile ?? target.name];
    if (name && name === (wanted ?? name)) return { name, to: target };
  }
  const targets = Object.keys(LANGUAGES).filter((name) => LANGUAGES[name] === (wanted ?? LANGUAGES[name]));
  throw new UsageError(`${output ?? 'a module'} needs one of these among the targets: ${targets.join(', ')}`);
}

/** Go's package, Java's class with its package, or Ruby's module. */
export function moduleNameOf(language: CodeLanguage, path: string): string | undefined {
  const stem = basename(path, extname(path));
  if (language === 'go') return packageBeside(path) ?? 'patterns';
  if (language === 'ruby') {
    const name = (stem.match(/[a-z][a-z\d]*/gi) ?? ['Patterns']).map(capitalised).join('');
    return RUBY_CLASSES.includes(name) ? `${name}Patterns` : name;
  }
  if (language !== 'java') return undefined;
  if (!/^[A-Za-z_$][\w$]*$/.test(stem))
    throw new UsageError(`Java names a class after its file, and ${stem} is no name`);
  if (JAVA_TYPES.includes(stem))
    throw new UsageError(`Java names a class after its file, and ${stem} would hide a type that the code uses`);
  const byLayout = /\/src\/\w+\/java\/([\w/]+)$/.exec(dirname(path).replaceAll('\\', '/'))?.[1].replaceAll('/', '.');
  return [packageBeside(path) ?? byLayout, stem].filter(Boolean).join('.');
}

function packageBeside(path: string): string | undefined {
  const files = isFolder(dirname(path)) ? childrenOf(dirname(path)).map(({ name }) => join(dirname(path), name)) : [];
  const others = files.filter(
    (each) => extname(each) === extname(path) && !each.endsWith('_test.go') && !isGenerated(each),
  );
  return others.map((each) => PACKAGE.exec(textIfAny(each))?.[1]).find(Boolean);
}

/** A file outside the project is named from the path that was given, so that no machine's folders show. */
export function originOf(path: string, { cwd, paths }: Porting): string {
  if (path === '-') return 'input';
  const root = paths.map((each) => resolve(cwd, each)).find((each) => isInside(each, path)) as string;
  return relativePath(isInside(cwd, root) && dirname(cwd) !== cwd ? cwd : dirname(root), path);
}
