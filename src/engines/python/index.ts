import { systemName } from '#platform/programs';
import { runtimeEngine, scriptProgram } from '../runtime/engine.js';
import { olderThan } from '../runtime/version.js';

/** Isolated, so that no file or variable of the user's project is taken for a module. */
const interpreter = (command: string, ...args: string[]) =>
  scriptProgram(command, [...args, '-I', '-S'], 'src/engines/python/serve.py');

export const pythonEngine = runtimeEngine({
  name: 'python',
  description: 'the module re of the python3 on the PATH',
  flags: 'imsxau',
  replaces: true,
  // On Windows, python.org's installer gives a launcher and no python3.
  programs: [...(systemName === 'win32' ? [interpreter('py', '-3')] : []), interpreter('python3')],
  // Before 3.7 it stepped over empty matches in another way.
  refuseVersion: olderThan('3.7'),
  install: 'Python 3.7 or later',
});
