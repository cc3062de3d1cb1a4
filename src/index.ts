export { check } from './api/check.js';
export { translate } from './api/translate.js';
export type * from './api/types.js';
export type { DialectName, DialectName as Dialect } from './dialects/dialect.js';
export type { Match, Outcome } from './engines/engine.js';
export { LimitError, PatternError, RxportError, UsageError } from './pattern/errors.js';
export type { Finding, Severity, Span } from './pattern/finding.js';
export { LIMITS } from './pattern/limits.js';
export type { Compare, Mode, PatternText } from './pattern/settings.js';
