import { runtimeEngine, scriptProgram } from '../runtime/engine.js';
import { olderThan } from '../runtime/version.js';

export const pythonEngine = runtimeEngine({
  name: 'python',
  description: 'the module re of the python3 on the PATH',
  flags: 'imsxau',
  replaces: true,
  // Isolated, so that no file or variable of the user's project is taken for a module.
  programs: [scriptProgram('python3', ['-I', '-S'], 'src/engines/python/serve.py')],
  // Before 3.7 it stepped over empty matches in another way.
  refuseVersion: olderThan('3.7'),
  install: 'Python 3.7 or later',
});
