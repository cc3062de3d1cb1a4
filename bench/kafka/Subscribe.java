import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.SubscriptionPattern;
import org.apache.kafka.common.errors.InvalidRegularExpression;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.utils.AppInfoParser;

/**
 * Subscribes with the Java client, and prints the topics that each consumer is assigned. clients.ts is the other side.
 * The arguments are the broker, the seconds without any change after which the assignments count as final, and topics
 * to create. Each line of input is a protocol, `Pattern` or `SubscriptionPattern`, and a pattern, with tabs between them.
 */
final class Subscribe {
  private static final int MOST_ROUNDS = 3000;

  private final KafkaConsumer<byte[], byte[]> consumer;
  private String answer = "assigned";

  private Subscribe(String broker, String[] fields) {
    Map<String, Object> settings =
        Map.of(
            "bootstrap.servers", broker,
            "group.id", UUID.randomUUID().toString(),
            "group.protocol", fields[0],
            "enable.auto.commit", false,
            "fetch.max.wait.ms", 20_000);
    consumer = new KafkaConsumer<>(settings, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    try {
      if (fields[1].equals("Pattern")) {
        consumer.subscribe(Pattern.compile(fields[2]));
      } else {
        consumer.subscribe(new SubscriptionPattern(fields[2]));
      }
    } catch (PatternSyntaxException invalid) {
      answer = "rejected";
    }
  }

  /** Returns whether the answer changed. */
  private boolean poll() {
    String before = answer;
    if (before.equals("rejected")) {
      return false;
    }
    try {
      consumer.poll(Duration.ofMillis(2));
      answer = consumer.assignment().stream().map(each -> " " + each.topic()).sorted().reduce("assigned", String::concat);
    } catch (InvalidRegularExpression invalid) {
      answer = "rejected";
    }
    return !answer.equals(before);
  }

  public static void main(String[] args) throws Exception {
    try (Admin admin = Admin.create(Map.of("bootstrap.servers", args[0]))) {
      List<NewTopic> topics = Arrays.stream(args, 2, args.length).map(name -> new NewTopic(name, 1, (short) 1)).toList();
      admin.createTopics(topics).all().get();
    }
    List<Subscribe> all = new ArrayList<>();
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    input.lines().forEach(line -> all.add(new Subscribe(args[0], line.split("\t", 3))));
    long quiet = Duration.ofSeconds(Long.parseLong(args[1])).toNanos();
    long changed = System.nanoTime();
    for (int round = 0; round < MOST_ROUNDS && !all.isEmpty() && System.nanoTime() - changed < quiet; round++) {
      for (Subscribe each : all) {
        if (each.poll()) {
          changed = System.nanoTime();
        }
      }
      Thread.sleep(100);
    }
    System.out.println(AppInfoParser.getVersion());
    all.forEach(each -> System.out.println(each.answer));
    // Leaving each group in good order would take seconds.
    Runtime.getRuntime().halt(0);
  }
}
