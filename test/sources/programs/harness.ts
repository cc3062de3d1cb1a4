// Generates a program of many small scenes, and runs it on its real runtime before and after `--fix`.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect } from 'vitest';
import { type GateRequest, gate } from '../../../src/workflows/gate/run.js';
import { scratchFolder } from '../../support/scratch.js';

/** A few lines that print something. All its names hold its number, so that scenes do not meet. */
export interface Scene {
  /** For the file that the main one loads. */
  library?: string;
  main: string;
  /** Nothing depends on its pattern's text, so `--fix` must rewrite it. */
  isSafe?: boolean;
}

export interface Language {
  /** `#N` in a scene stands for its number. */
  scene: fc.Arbitrary<Scene>;
  /** These are in every program. */
  cases?: Scene[];
  files(library: string, main: string): Record<string, string>;
  /** Run in the folder of the files. */
  command: [string, ...string[]];
  request: GateRequest;
}

export type Step = (expression: string) => Scene & { value?: string };

/** A pattern, then up to three steps that each hand it on as `value`, then a last step that uses it. */
export function chains(starts: fc.Arbitrary<Scene & { value: string }>, carriers: Step[], uses: Step[]) {
  const steps = fc.tuple(fc.array(fc.constantFrom(...carriers), { maxLength: 3 }), fc.constantFrom(...uses));
  return fc.tuple(starts, steps).map(([start, [middle, last]]): Scene => {
    let { main, value, isSafe = true } = start;
    for (const [index, step] of [...middle, last].entries()) {
      const own = (text: string) => text.replaceAll('#K', `#Nk${index}`);
      const next = step(value);
      main += `\n${own(next.main)}`;
      value = own(next.value ?? '');
      isSafe &&= next.isSafe ?? true;
    }
    return { library: start.library, main, isSafe };
  });
}

export async function expectSameAfterFix(language: Language, seed: number, count: number): Promise<void> {
  const drawn = [...fc.sample(language.scene, { seed, numRuns: count }), ...(language.cases ?? [])];
  const scenes = drawn.map(({ library = '', main, isSafe }, index) => {
    const numbered = (text: string) => text.replaceAll('#N', String(index));
    return { library: numbered(library), main: numbered(main), isSafe };
  });
  const [library, main] = (['library', 'main'] as const).map((part) => scenes.map((scene) => scene[part]).join('\n'));
  const files = language.files(library, main);
  const cwd = scratchFolder(files);
  const [program, ...args] = language.command;
  const run = () => execFileSync(program, args, { cwd, encoding: 'utf8' });
  const before = run();
  const result = await gate({ cwd, read: 'all', fix: true, jobs: 1, ...language.request });
  expect(result.errors).toEqual([]);
  expect(run()).toBe(before);
  const fixed = Object.keys(files).map((name) => readFileSync(join(cwd, name), 'utf8'));
  const stands = (text: string) => fixed.some((file) => file.includes(text));
  const safe = scenes.filter(({ isSafe }) => isSafe);
  expect(safe.filter((scene) => stands(scene.library) && stands(scene.main))).toEqual([]);
  expect(safe.length).toBeGreaterThan(0);
}
