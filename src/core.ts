// `rxport/core`: the calls that need no file and no process, so they run in a browser too.
export type { DialectName, DialectName as Dialect } from './dialects/registry.js';
export type { EngineInfo, EngineName, Match, Outcome } from './engines/engine.js';
export { LimitError, PatternError, RxportError, UsageError } from './pattern/errors.js';
export type { Finding, Severity, Span } from './pattern/finding.js';
export { LIMITS } from './pattern/limits.js';
export type { Compare, Mode, PatternText } from './pattern/settings.js';
export { check } from './workflows/check/run.js';
export { type EquivRequest, type EquivSide } from './workflows/equiv/request.js';
export { type EquivResult } from './workflows/equiv/result.js';
export { equiv } from './workflows/equiv/run.js';
export type { MatchRequest } from './workflows/match/request.js';
export type * from './workflows/match/result.js';
export { match } from './workflows/match/run.js';
export { translate } from './workflows/translate/run.js';
export type * from './workflows/types.js';
