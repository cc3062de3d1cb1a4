import { UsageError } from '../../pattern/errors.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'a part of the path is not a folder',
  EEXIST: 'a part of the path is not a folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  ENOSPC: 'the disk is full',
  EBUSY: 'another program has it open',
  EDQUOT: 'the disk quota is used up',
  EROFS: 'the file system is read-only',
};

/** A failed system call on `name`, in plain words. */
export function fileError(action: 'read' | 'write', name: string, error: unknown): UsageError {
  const { code = '', message } = error as NodeJS.ErrnoException;
  const kind = action === 'read' ? 'unreadable-file' : 'unwritable-file';
  return new UsageError(`cannot ${action} ${name}: ${CAUSES[code] ?? message}`, kind);
}
