// Subscriptions of the kinds that people write, with topics that tell their readings apart.
import type { KafkaRequest } from '../../src/workflows/kafka/request.js';

const words = (strings: TemplateStringsArray): string[] => strings.raw[0].trim().split(/\s+/);

export const TOPICS = words`
  us01.events usdd.events us01.events.dlq eu.us01.events orders orders.eu orders.42 orders.test ORDERS.eu Aorders.eu
  pay pay-retry w.log app.log app.internal.log cafe.x caf.x test-a latest net_firewall web.svc web.app web.my-sandbox
  prod.api dev.api orders.eu.x orders.us.x us01.operational_events invoices refunds.x arefunds AUDIT.x pay_dlq us.events.a
  tenant-0123abcd billing-a
`;

const ROUTES = words`
  us\d\d\.events  \Aorders\..*  pay|us01  [\w]+\.log  us[0-9]+\.events\z  \w+\.\h\w  (?:us|eu)[.0-9].*  (?i)orders.*
  [\w\-.]+  ([a-z]+(\.|$)){2}  cafe?é?\..*  orders\.[[:digit:]]+$  orders\.(?!test|staging).+  pay.*(?<!-retry)$
  (?!.*internal)app.*  orders\..*  ^(prod|dev)\.api$  orders  (?<env>prod|dev)\..+  test-*  orders\.\d{2}+$  pay\b.*
  [a-z]{,3}$  .*?\.log$  (?i:pay)-.*|Prod\..*
`;
const SUBSCRIPTIONS = words`
  ^orders  ^orders\.\d+  ^web.(?!svc$|.*sandbox).*  test-*  billing-.*  *_firewall  orders\..+  ^pay|us01  ^.*\.log$  ^[[:upper:]]+\..*
  ^us\w+\.events$  ^(us|eu)[^.]*\..*  ^\S+-retry$
`;
const JAVA_PATTERNS = words`
  orders\.\d+  orders\.(?!test|staging).+  (?i)orders\..*  (?<env>prod|dev)\..*  \p{Alpha}+\.log  orders\.\d++  ^orders
  .*(?<!-retry)  \Qapp.\E.*  [a-z&&[^o]]+\..*  pay|us01.*  ^(prod|dev)\.api$  [pP]ay|Pay-.*  us(\d)\1?\d\..*
`;

const BLACKLISTS = words`
  ^orders\.\d+,-retry$  ^us[0-9]{1,2}\.  \.log$,^web\.  ^orders\.(?!test)  (?i)^audit
`;

export const CASES: KafkaRequest[] = [
  ...ROUTES.map((pattern) => ({ pattern })),
  { pattern: String.raw`orders\..*`, flags: 'i' },
  { pattern: String.raw`orders \. eu`, flags: 'x' },
  ...SUBSCRIPTIONS.map((pattern) => ({ pattern, client: 'librdkafka' as const })),
  ...BLACKLISTS.map((pattern) => ({ pattern, blacklist: true })),
  ...JAVA_PATTERNS.map((pattern) => ({ pattern, client: 'java' as const })),
];
