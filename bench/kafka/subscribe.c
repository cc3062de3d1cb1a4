/*
 * Subscribes with real librdkafka, and prints the topics that each consumer is assigned. clients.ts is the other side.
 *   subscribe BROKER SECONDS [TOPIC...]      with `mock` for BROKER, librdkafka's mock broker is started with the topics
 * Each line of input is a protocol, a topic.blacklist or `-`, and a subscription, with tabs between them.
 * Every consumer also subscribes to ^sentinel$, so that an assignment arrives even where the pattern matches nothing.
 */
#include <librdkafka/rdkafka.h>
#include <librdkafka/rdkafka_mock.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MOST_CONSUMERS = 256, LONGEST_LINE = 16384, POLL_MICROSECONDS = 100000 };

struct consumer {
  rd_kafka_t *client;
  const char *failure;
  rd_kafka_topic_partition_list_t *assigned;
};

static void fail(const char *reason) {
  (void)fprintf(stderr, "subscribe: %s\n", reason);
  exit(1);
}

static void set(rd_kafka_conf_t *conf, const char *name, const char *value) {
  char error[256];
  if (rd_kafka_conf_set(conf, name, value, error, sizeof error) != RD_KAFKA_CONF_OK) fail(error);
}

static rd_kafka_t *start(rd_kafka_type_t type, rd_kafka_conf_t *conf) {
  char error[256];
  set(conf, "log_level", "0");
  rd_kafka_t *client = rd_kafka_new(type, conf, error, sizeof error);
  if (!client) fail(error);
  return client;
}

static const char *start_mock(char **topics, int count) {
  rd_kafka_mock_cluster_t *cluster = rd_kafka_mock_cluster_new(start(RD_KAFKA_PRODUCER, rd_kafka_conf_new()), 1);
  rd_kafka_mock_group_initial_rebalance_delay_ms(cluster, 0);
  rd_kafka_mock_set_group_consumer_heartbeat_interval_ms(cluster, 200);
  for (int topic = 0; topic < count; topic++) rd_kafka_mock_topic_create(cluster, topics[topic], 1, 1);
  return rd_kafka_mock_cluster_bootstraps(cluster);
}

static struct consumer subscribe(const char *broker, int number, char *line) {
  const char *protocol = strtok(line, "\t"), *blacklist = strtok(NULL, "\t"), *subscription = strtok(NULL, "\n");
  if (!protocol || !blacklist || !subscription) fail("a line needs three fields");
  char group[64];
  (void)snprintf(group, sizeof group, "librdkafka-%d-%d", getpid(), number);
  rd_kafka_conf_t *conf = rd_kafka_conf_new();
  set(conf, "bootstrap.servers", broker);
  set(conf, "group.id", group);
  set(conf, "group.protocol", protocol);
  set(conf, "enable.auto.commit", "false");
  set(conf, "fetch.wait.max.ms", "30000");
  char error[256];
  if (strcmp(blacklist, "-") != 0 && rd_kafka_conf_set(conf, "topic.blacklist", blacklist, error, sizeof error)) {
    rd_kafka_conf_destroy(conf);
    return (struct consumer){.failure = "rejected"};
  }
  struct consumer consumer = {.client = start(RD_KAFKA_CONSUMER, conf)};
  rd_kafka_poll_set_consumer(consumer.client);
  rd_kafka_topic_partition_list_t *topics = rd_kafka_topic_partition_list_new(2);
  rd_kafka_topic_partition_list_add(topics, subscription, RD_KAFKA_PARTITION_UA);
  rd_kafka_topic_partition_list_add(topics, "^sentinel$", RD_KAFKA_PARTITION_UA);
  if (rd_kafka_subscribe(consumer.client, topics)) consumer.failure = "rejected";
  rd_kafka_topic_partition_list_destroy(topics);
  return consumer;
}

/* Returns whether the consumer has its answer. */
static int poll_once(struct consumer *consumer) {
  if (consumer->failure || consumer->assigned) return 1;
  for (rd_kafka_message_t *message; (message = rd_kafka_consumer_poll(consumer->client, 0));) {
    if (message->err == RD_KAFKA_RESP_ERR__FATAL) consumer->failure = "rejected";
    rd_kafka_message_destroy(message);
  }
  rd_kafka_topic_partition_list_t *assigned = NULL;
  if (consumer->failure || rd_kafka_assignment(consumer->client, &assigned)) return consumer->failure != NULL;
  if (rd_kafka_topic_partition_list_find(assigned, "sentinel", 0)) consumer->assigned = assigned;
  else rd_kafka_topic_partition_list_destroy(assigned);
  return consumer->assigned != NULL;
}

int main(int argc, char **argv) {
  static struct consumer consumers[MOST_CONSUMERS];
  static char line[LONGEST_LINE];
  if (argc < 3 || !setlocale(LC_ALL, "")) fail("it needs a broker, a time limit and a valid locale");
  const char *broker = strcmp(argv[1], "mock") == 0 ? start_mock(argv + 3, argc - 3) : argv[1];
  int count = 0;
  for (; fgets(line, sizeof line, stdin); count++) {
    if (count == MOST_CONSUMERS) fail("too many subscriptions");
    consumers[count] = subscribe(broker, count, line);
  }
  time_t deadline = time(NULL) + strtol(argv[2], NULL, 10);
  for (int answered = 0; answered < count && time(NULL) < deadline; usleep(POLL_MICROSECONDS)) {
    answered = 0;
    for (int each = 0; each < count; each++) answered += poll_once(&consumers[each]);
  }
  printf("%s\n", rd_kafka_version_str());
  for (struct consumer *each = consumers; each < consumers + count; each++) {
    printf("%s", each->failure ? each->failure : each->assigned ? "assigned" : "silent");
    for (int topic = 0; each->assigned && topic < each->assigned->cnt; topic++) {
      printf(" %s", each->assigned->elems[topic].topic);
    }
    printf("\n");
  }
  /* Leaving each group in good order would take seconds. */
  _exit(fflush(stdout) ? 1 : 0);
}
