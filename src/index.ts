export * from './core.js';
export { engines } from './workflows/engines/run.js';
export { type FuzzRequest, type FuzzResult, fuzz } from './workflows/fuzz/run.js';
export {
  type CorpusEntry,
  type GatePattern,
  type GateRequest,
  type GateResult,
  gate,
  mergeGateResults,
} from './workflows/gate/run.js';
export { type KafkaRequest, type KafkaResult, kafka, kafkaRoutes } from './workflows/kafka/run.js';
