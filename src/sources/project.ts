// The files of one language in a run, for a reader that meets a name which its own file does not define.

import { append } from '../pattern/maps.js';

export interface ProjectFile {
  input: { name: string };
  text: string;
}

const WORD = /[\p{ID_Continue}$]+/gu;

export class Project<File extends ProjectFile = ProjectFile> {
  private readonly byName: Map<string, File>;
  private readonly trees = new Map<ProjectFile, unknown>();
  private byWord?: Map<string, File[]>;

  constructor(readonly files: readonly File[]) {
    this.byName = new Map(files.map((file) => [file.input.name, file]));
  }

  named(name: string): File | undefined {
    return this.byName.get(name);
  }

  /** The files that hold the last word of `text`; all, if it has none. */
  holding(text: string): readonly File[] {
    const sought = text.match(WORD)?.at(-1);
    if (sought === undefined) return this.files;
    if (!this.byWord) {
      this.byWord = new Map();
      for (const file of this.files) {
        const words = new Set<string>();
        for (const [word] of file.text.matchAll(WORD)) words.add(word);
        for (const word of words) append(this.byWord, word, file);
      }
    }
    return this.byWord.get(sought) ?? [];
  }

  /** Parses a file once, however many others ask for it. */
  parsed<Tree>(file: ProjectFile, parse: (text: string) => Tree): Tree {
    if (!this.trees.has(file)) this.trees.set(file, parse(file.text));
    return this.trees.get(file) as Tree;
  }
}
