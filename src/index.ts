export { check } from './api/check.js';
export { engines } from './api/engines.js';
export { type EquivRequest, type EquivResult, type EquivSide, equiv } from './api/equiv.js';
export { match } from './api/match.js';
export { translate } from './api/translate.js';
export type * from './api/types.js';
export type { DialectName, DialectName as Dialect } from './dialects/dialect.js';
export type { EngineInfo, EngineName, Match, Outcome } from './engines/engine.js';
export { type FuzzRequest, type FuzzResult, fuzz } from './fuzz/index.js';
export {
  type CorpusEntry,
  type GatePattern,
  type GateRequest,
  type GateResult,
  gate,
  mergeGateResults,
} from './gate/index.js';
export { type KafkaRequest, type KafkaResult, kafka, kafkaRoutes } from './kafka/index.js';
export type * from './match/types.js';
export { LimitError, PatternError, RxportError, UsageError } from './pattern/errors.js';
export type { Finding, Severity, Span } from './pattern/finding.js';
export { LIMITS } from './pattern/limits.js';
export type { Compare, Mode, PatternText } from './pattern/settings.js';
